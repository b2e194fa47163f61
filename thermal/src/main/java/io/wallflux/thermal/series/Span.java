package io.wallflux.thermal.series;

import java.time.Instant;

/**
 * A run of blocks on the UTC clock.
 *
 * @param end the end of the last block
 * @param samples the number of blocks, those without readings included
 */
public record Span(Instant start, Instant end, int stepSeconds, int samples) {
    public Span {
        if (stepSeconds < 1
                || samples < 0
                || !start.plusSeconds((long) stepSeconds * samples).equals(end)) {
            throw new IllegalArgumentException(
                    samples + " blocks of " + stepSeconds + " s do not lead from " + start + " to " + end);
        }
    }

    public static Span of(Instant start, int stepSeconds, int samples) {
        return new Span(start, start.plusSeconds((long) stepSeconds * samples), stepSeconds, samples);
    }

    /** When the block with this index starts. */
    public Instant timeOf(int block) {
        return start.plusSeconds((long) stepSeconds * block);
    }

    public double hours() {
        return (double) stepSeconds * samples / 3600;
    }
}
