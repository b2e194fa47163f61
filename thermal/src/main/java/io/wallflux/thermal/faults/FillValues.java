package io.wallflux.thermal.faults;

import io.wallflux.thermal.series.Channel;
import io.wallflux.thermal.series.Trace;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Finds the value that a gateway sends for a missing one: zero, or whatever a calibration has made of it. The readings
 * are taken as runs of one exact value. A true value is reached and left by the sensor's usual steps; a fill value is
 * jumped to and from. Once a value has shown itself so, its runs with smaller jumps go too, and those without stay.
 * The limits are judgements, checked against measured walls at several rates and resolutions.
 */
final class FillValues {
    private static final int MOST_VALUES = 3; // A calibration may have changed within the window.
    private static final int RUNS_AROUND = 12; // On each side: enough for a median, yet local.
    private static final long LONGEST_JUMP_MILLIS = 6 * 3_600_000; // Across a longer gap, any change may be true.

    private static final int FEWEST_FOR_COUNTING = 500;

    // Jumps, in median steps of the runs around. For white noise a step is about a standard deviation.
    private static final double SMALL_JUMP = 2.5;
    private static final double CLEAR_JUMP = 4;
    private static final double LARGE_JUMP = 12;

    private static final double UNLIKELY = 1e-6; // The chance of a run's length, by how often the runs around repeat.
    private static final double SELDOM = 1 / 3.0;
    private static final int FEWEST_RECURRENCES = 5;
    private static final int TIMES_OTHER_VALUES = 4; // Noise jumps to many values, a cycling heater to two.

    private final Channel channel;
    private final long[] millis;

    // For each run: its value, its first and last index in the trace, and its number of readings.
    private final double[] values;
    private final int[] first;
    private final int[] last;
    private final int[] lengths;
    private int runs;

    /** The runs of one value that are clearly jumped to and from. */
    private static final class Candidate {
        final double value;
        int jumps;
        boolean conclusive;

        Candidate(double value) {
            this.value = value;
        }
    }

    private FillValues(Channel channel, Trace trace, BitSet faulty) {
        this.channel = channel;
        millis = trace.millis();
        values = new double[trace.size()];
        first = new int[trace.size()];
        last = new int[trace.size()];
        lengths = new int[trace.size()];
        for (int i = faulty.nextClearBit(0); i < trace.size(); i = faulty.nextClearBit(i + 1)) {
            if (runs == 0 || trace.values()[i] != values[runs - 1]) {
                values[runs] = trace.values()[i] + 0.0; // Adding zero turns -0.0 into 0.0.
                first[runs++] = i;
            }
            last[runs - 1] = i;
            lengths[runs - 1]++;
        }
    }

    /** Adds the fill values to the readings that are already known to be faulty. */
    static void mark(Channel channel, Trace trace, BitSet faulty) {
        // One value at a time, since the true readings between two of its runs are jumped to and from as well.
        for (int found = 0; found < MOST_VALUES; found++) {
            FillValues search = new FillValues(channel, trace, faulty);
            double value = search.likeliestValue();
            if (Double.isNaN(value)) {
                return;
            }
            for (int run = 0; run < search.runs; run++) {
                if (search.values[run] == value && search.isFilled(run)) {
                    faulty.set(search.first[run], search.last[run] + 1);
                }
            }
        }
    }

    /** NaN if no value shows itself to be one. */
    private double likeliestValue() {
        Map<Double, Candidate> byValue = new HashMap<>();
        // A short trace gains nothing by it, and would teach the JIT that the loops are too short to vectorise.
        int[] larger = runs < FEWEST_FOR_COUNTING ? new int[runs] : largerStepsAround();
        for (int run = 0; run < runs; run++) {
            if (larger[run] < RUNS_AROUND && exceedsSteps(run, smallerJump(run), CLEAR_JUMP)) {
                Candidate candidate = byValue.computeIfAbsent(values[run], Candidate::new);
                candidate.jumps++;
                candidate.conclusive |= isConclusive(run);
            }
        }
        List<Candidate> candidates = new ArrayList<>(byValue.values());
        candidates.sort(Comparator.comparingInt(candidate -> -candidate.jumps));
        int byChance = candidates.size() < 2 ? 0 : candidates.get(1).jumps;
        int recurrences = Math.max(FEWEST_RECURRENCES, TIMES_OTHER_VALUES * byChance);
        candidates.removeIf(candidate -> !candidate.conclusive && candidate.jumps < recurrences);
        if (candidates.isEmpty()) {
            return Double.NaN;
        }
        double mean = Arrays.stream(values, 0, runs).average().orElseThrow();
        candidates.sort(Comparator.<Candidate>comparingInt(candidate -> -candidate.jumps)
                .thenComparingDouble(candidate -> -Math.abs(candidate.value - mean)));
        return candidates.get(0).value;
    }

    /**
     * For each run, how many of the steps around it are surely too large for its jump to be clear. Nearly always that is
     * half of them or more, and settles {@link #exceedsSteps}. The loops are on ints with no branch, and the JIT vectorises them.
     */
    private int[] largerStepsAround() {
        // Positive floats are in the order of their bits. Those of the values are unequal only if the values are.
        int[] steps = new int[runs + 2 * RUNS_AROUND + 1];
        int[] bits = new int[steps.length + 1];
        int[] limits = new int[runs];
        for (int run = 0; run < runs; run++) {
            bits[run + RUNS_AROUND + 1] = Float.floatToRawIntBits((float) values[run]);
            steps[run + RUNS_AROUND] =
                    run == 0 ? 0 : Float.floatToRawIntBits((float) Math.abs(values[run] - values[run - 1]));
        }
        for (int run = 0; run < runs; run++) {
            int jump = Math.min(steps[run + RUNS_AROUND], steps[run + RUNS_AROUND + 1]);
            boolean atGap =
                    run == 0 || run == runs - 1 || millis[first[run + 1]] - millis[last[run - 1]] > LONGEST_JUMP_MILLIS;
            limits[run] = atGap
                    ? Integer.MAX_VALUE
                    : Float.floatToRawIntBits(Float.intBitsToFloat(jump) / (float) CLEAR_JUMP);
        }
        int[] own = Arrays.copyOfRange(bits, RUNS_AROUND + 1, RUNS_AROUND + 1 + runs);
        int[] step = new int[runs];
        int[] earlier = new int[runs];
        int[] later = new int[runs];
        int[] counts = new int[runs];
        for (int shift = 0; shift <= 2 * RUNS_AROUND + 1; shift++) {
            // The JIT vectorises only if all arrays have the same index, hence the copies.
            System.arraycopy(steps, shift, step, 0, runs);
            System.arraycopy(bits, shift, earlier, 0, runs);
            System.arraycopy(bits, shift + 1, later, 0, runs);
            countLarger(counts, limits, step, own, earlier, later);
        }
        return counts;
    }

    private static void countLarger(int[] counts, int[] limits, int[] step, int[] own, int[] earlier, int[] later) {
        for (int i = 0; i < counts.length; i++) {
            int first = own[i] ^ earlier[i];
            int second = own[i] ^ later[i];
            // The sign bit is set if the step is over the limit, and neither of its ends has the run's own value.
            counts[i] += ((limits[i] - step[i]) & (first | -first) & (second | -second)) >>> 31;
        }
    }

    /** Whether one run that is clearly jumped to and from is proof enough. */
    private boolean isConclusive(int run) {
        double before = jump(run, -1);
        double after = jump(run, 1);
        boolean oneSided = Double.isNaN(before) || Double.isNaN(after);
        if (chanceOfLength(run) < (oneSided ? UNLIKELY * UNLIKELY : UNLIKELY)) {
            return true;
        }
        double jump = smallerJump(run);
        // A heater's cycle can put a flux at 0 for a while, but nothing drops a temperature to it and back.
        boolean restsAtZero = channel.isTemperature() && values[run] == 0 && lengths[run] > 2 && !oneSided;
        if ((!oneSided && before * after < 0) || !exceedsSteps(run, jump, restsAtZero ? LARGE_JUMP / 2 : LARGE_JUMP)) {
            return false;
        }
        // At the start a sensor may truly rest and then jump, as it is put in its place.
        double times = Double.isNaN(before) ? 2 * Spikes.AT_ENDS : oneSided ? Spikes.AT_ENDS : 1;
        return values[run] == 0 || (lengths[run] > 2 && jump > times * Spikes.leastJump(channel));
    }

    /** Whether a run of a known fill value is one, and not the sensor truly passing that value. */
    private boolean isFilled(int run) {
        if (lengths[run] == 1) {
            return exceedsSteps(run, smallerJump(run), SMALL_JUMP);
        }
        return exceedsSteps(run, Math.abs(jump(run, -1)), SMALL_JUMP)
                || exceedsSteps(run, Math.abs(jump(run, 1)), SMALL_JUMP)
                || chanceOfLength(run) < UNLIKELY;
    }

    /** From a run to the one before (-1) or after (1); NaN at an end of the trace or at a long gap. */
    private double jump(int run, int direction) {
        int other = run + direction;
        if (other < 0 || other >= runs) {
            return Double.NaN;
        }
        long gap = millis[first[Math.max(run, other)]] - millis[last[Math.min(run, other)]];
        return gap > LONGEST_JUMP_MILLIS ? Double.NaN : values[other] - values[run];
    }

    private double smallerJump(int run) {
        double before = Math.abs(jump(run, -1));
        double after = Math.abs(jump(run, 1));
        return Double.isNaN(before) || after < before ? after : before;
    }

    /**
     * Whether a jump is more than so many times the median step around a run, with the runs of its own value left out.
     * Counting the smaller steps gives that without sorting them. A sensor that seldom moves is followed further.
     */
    private boolean exceedsSteps(int run, double jump, double times) {
        double limit = jump / times * (1 - 1e-9); // A whole multiple of the resolution does not exceed itself.
        int smaller = 0;
        int others = 0;
        for (int direction = -1; direction <= 1; direction += 2) {
            double previous = Double.NaN;
            int wanted = smaller + others + RUNS_AROUND;
            int end = Math.max(-1, Math.min(runs, run + direction * 8 * RUNS_AROUND));
            for (int i = run + direction; i != end && smaller + others < wanted; i += direction) {
                if (values[i] != values[run]) {
                    double step = Math.abs(values[i] - previous);
                    smaller += step > 0 && step < limit ? 1 : 0;
                    others += step > 0 && !(step < limit) ? 1 : 0;
                    previous = values[i];
                }
            }
            if (others >= RUNS_AROUND) {
                return false;
            }
        }
        return smaller > others;
    }

    /**
     * The chance of so long a run, if each reading repeats as often as those around do (Laplace's rule of succession).
     * That holds only where noise decides it: a sensor that often repeats has true runs of any length.
     */
    private double chanceOfLength(int run) {
        int changes = 0;
        int readings = 0;
        for (int i = Math.max(0, run - RUNS_AROUND); i <= Math.min(runs - 1, run + RUNS_AROUND); i++) {
            if (values[i] != values[run]) {
                changes++;
                readings += lengths[i];
            }
        }
        double repeat = (readings - changes + 1.0) / (readings + 2);
        return repeat > SELDOM ? 1 : Math.pow(repeat, lengths[run] - 1);
    }
}
