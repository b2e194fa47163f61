package io.wallflux.thermal.sampling;

import org.jspecify.annotations.Nullable;

/**
 * How long to sample. The steps are shared among several chains, whose number depends on the steps alone.
 *
 * @param steps of all the chains together, burn-in included
 * @param burnIn the steps of all the chains together that tune the proposal and are dropped; null for 1000 with three
 *     parameters, as in the paper, and more with more
 * @param thinning one step in this many is kept; null for the paper's 20, or fewer in a short run
 */
public record Schedule(
        int steps, @Nullable Integer burnIn, @Nullable Integer thinning, long seed) {
    // The least leave a few draws in each half of each chain, and the greatest bound the time and the memory.
    private static final int MIN_STEPS = 100;
    private static final int MAX_STEPS = 100_000_000;
    private static final int MIN_DRAWS = 32;
    private static final int MAX_DRAWS = 5_000_000;
    private static final int STEPS_PER_CHAIN = 25_000;

    public Schedule {
        if (steps < MIN_STEPS || steps > MAX_STEPS) {
            throw new IllegalArgumentException(
                    "A chain takes from " + MIN_STEPS + " to " + MAX_STEPS + " steps, not " + steps);
        }
        if (burnIn != null && (burnIn < 0 || burnIn > steps / 2)) {
            throw new IllegalArgumentException("The burn-in must be from 0 to half of the steps, not " + burnIn);
        }
        if (thinning != null && (thinning < 1 || steps / 2 / thinning < MIN_DRAWS || steps / thinning > MAX_DRAWS)) {
            throw new IllegalArgumentException("For " + steps + " steps the thinning must be from "
                    + (1 + steps / (MAX_DRAWS + 1)) + " to " + steps / 2 / MIN_DRAWS + ", not " + thinning);
        }
    }

    /** With the usual burn-in and thinning. */
    public static Schedule of(int steps, long seed) {
        return new Schedule(steps, null, null, seed);
    }

    /** Four, eight or sixteen, which share out evenly among the usual numbers of cores. */
    int chains() {
        return Math.max(4, Math.min(16, Integer.highestOneBit(steps / STEPS_PER_CHAIN)));
    }

    int burnInOfEachChain(int parameters) {
        return burnIn != null
                ? burnIn / chains()
                : Math.min(steps / chains() / 4, Math.max(250, 25 * parameters * parameters));
    }

    int stepsPerDraw() {
        return thinning != null ? thinning : Math.max(1, Math.min(20, steps / 1000));
    }
}
