package io.wallflux.thermal.window;

import io.wallflux.thermal.series.Channel;
import io.wallflux.thermal.series.Readings;
import io.wallflux.thermal.series.Span;
import io.wallflux.thermal.series.Trace;
import io.wallflux.thermal.settings.Amendments;
import io.wallflux.thermal.settings.Settings;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;

/**
 * Puts a wall's own readings on blocks. A block is the mean of its readings. A channel with one reading to a block or fewer is
 * instead interpolated, at one phase within the block for all such channels, so that channels which report at different
 * moments still describe the same instant. Nothing is interpolated across a gap.
 */
final class Averaging {
    private static final int MOST_BLOCKS = 1_100_000; // Bounds memory: two years of one-minute blocks.
    private static final Duration LONGEST_SPAN = Duration.ofDays(5 * 366); // A longer one suggests an unset clock.
    private static final double SLOW = 0.9; // One reading to a block, with room for jitter.
    private static final int ENOUGH_FOR_A_MEAN = 3; // Jitter alone can put two of a slow channel's in a block.
    private static final int MOST_SAMPLED = 512; // Enough for a mean phase, in constant time.

    private static final int PHASES = 300; // Within a block: a second apart at the usual step.

    private final Readings readings;
    private final Map<Channel, Duration> hold;
    private final Amendments amendments;
    private final Span span;
    private final Map<Channel, Cadence> cadences = new EnumMap<>(Channel.class);
    private final long start;
    private final long step;
    private final int size;
    private final long phase;

    /**
     * One channel on the blocks.
     *
     * @param values NaN in gaps
     * @param measured whether a block's value stands on a reading of its own, in it or nearest to it
     */
    record Averages(double[] values, boolean[] measured) {
        BitSet interpolated() {
            BitSet blocks = new BitSet();
            for (int block = 0; block < values.length; block++) {
                if (!measured[block] && !Double.isNaN(values[block])) {
                    blocks.set(block);
                }
            }
            return blocks;
        }

        /** The blocks with a value for each that has a reading: above one where blocks were interpolated. */
        double blocksPerReading() {
            int present = 0;
            int read = 0;
            for (int block = 0; block < values.length; block++) {
                present += Double.isNaN(values[block]) ? 0 : 1;
                read += measured[block] ? 1 : 0;
            }
            return (double) present / read;
        }
    }

    Averaging(Readings readings, Span span, Settings settings) {
        this.readings = readings;
        this.span = span;
        hold = settings.hold();
        amendments = settings.amendments();
        readings.traces().forEach((channel, trace) -> cadences.put(channel, new Cadence(trace)));
        start = span.start().toEpochMilli();
        step = span.stepSeconds() * 1000L;
        size = span.samples();
        phase = commonPhase();
    }

    /** The blocks on the UTC clock that hold the readings, of which there must be one. */
    static Span spanOf(Readings readings, int stepSeconds) {
        requirePlausibleSpan(readings);
        long first = Math.floorDiv(readings.first().getEpochSecond(), stepSeconds);
        long blocks = Math.floorDiv(readings.last().getEpochSecond(), stepSeconds) - first + 1;
        if (blocks > MOST_BLOCKS) {
            throw new IllegalArgumentException("The readings from " + readings.first() + " to " + readings.last()
                    + " make " + blocks + " blocks of " + stepSeconds + " s, and the limit is " + MOST_BLOCKS
                    + ". Take a longer step or a shorter span.");
        }
        return Span.of(Instant.ofEpochSecond(first * stepSeconds), stepSeconds, (int) blocks);
    }

    static void requirePlausibleSpan(Readings all) {
        Readings readings = all.withoutWeather();
        if (readings.isEmpty()) {
            throw new IllegalArgumentException(
                    all.isEmpty()
                            ? "There are no readings"
                            : "There are readings of the weather, but none of the wall: it needs a temperature on each"
                                    + " side and a heat flux");
        }
        if (Duration.between(readings.first(), readings.last()).compareTo(LONGEST_SPAN) > 0) {
            throw new IllegalArgumentException("The readings run from " + readings.first() + " to " + readings.last()
                    + ", and the limit is 5 years. If a logger's clock was unset or wrong for some of them,"
                    + " leave those out (--from, --to).");
        }
    }

    /** Every channel that has readings. */
    Map<Channel, Averages> averages() {
        Map<Channel, Averages> all = new EnumMap<>(Channel.class);
        readings.traces().forEach((channel, trace) -> {
            Duration limit = hold.get(channel);
            all.put(channel, limit == null ? sampled(trace, cadence(channel)) : held(channel, trace, limit.toMillis()));
        });
        return all;
    }

    Cadence cadence(Channel channel) {
        return Objects.requireNonNull(cadences.get(channel));
    }

    /** How far into a block the instant lies that its values describe, in milliseconds. */
    long phase() {
        return phase;
    }

    private boolean isSlow(Cadence cadence) {
        return cadence.interval() >= SLOW * step;
    }

    private Averages sampled(Trace trace, Cadence cadence) {
        long[] millis = trace.millis();
        double[] read = trace.values();
        double[] values = new double[size];
        boolean[] measured = new boolean[size];
        int enough = isSlow(cadence) ? ENOUGH_FOR_A_MEAN : 1;
        int next = trace.indexAtOrAfter(start);
        int before = -1;
        boolean anyMeasured = false;
        for (int block = 0; block < size; block++) {
            long end = start + (block + 1) * step;
            int count = 0;
            double sum = 0;
            for (; next < millis.length && millis[next] < end; next++, count++) {
                sum += read[next];
            }
            values[block] = count == 0 ? Double.NaN : sum / count;
            measured[block] = count > 0;
            if (count < enough) {
                long time = end - step + phase;
                while (before + 1 < millis.length && millis[before + 1] <= time) {
                    before++;
                }
                if (cadence.hasNoGapAfter(before)) {
                    double w = (double) (time - millis[before]) / (millis[before + 1] - millis[before]);
                    values[block] = read[before] + w * (read[before + 1] - read[before]);
                    measured[block] = 2 * (time - millis[before]) <= step || 2 * (millis[before + 1] - time) < step;
                }
            }
            anyMeasured |= measured[block];
        }
        measured[(int) ((millis[0] - start) / step)] |= !anyMeasured;
        return new Averages(values, measured);
    }

    /** The mean over time of a value that stands until the next one, the limit or an exclusion. */
    Averages held(Channel channel, Trace trace, long limit) {
        long[] millis = trace.millis();
        double[] sums = new double[size];
        long[] covered = new long[size];
        for (int i = 0; i < millis.length; i++) {
            long next = i + 1 < millis.length ? millis[i + 1] : Long.MAX_VALUE;
            long until = Math.min(Math.min(millis[i] + limit, next), start + size * step);
            for (long time = Math.max(start, millis[i]); time < until; ) {
                int block = (int) ((time - start) / step);
                long length = Math.min(until, start + (block + 1) * step) - time;
                sums[block] += length * trace.values()[i];
                covered[block] += length;
                time += length;
            }
        }
        Arrays.setAll(sums, block -> covered[block] > 0 ? sums[block] / covered[block] : Double.NaN);
        AmendedReadings.clearExcluded(channel, span, sums, amendments);
        boolean[] measured = new boolean[size];
        for (int block = 0; block < size; block++) {
            measured[block] = !Double.isNaN(sums[block]);
        }
        return new Averages(sums, measured);
    }

    /**
     * The instant within a block that its values describe: the middle of the readings where some channel is averaged,
     * and otherwise the moment at which the flux reports, so that its readings pass unchanged.
     */
    private long commonPhase() {
        Channel lead = null;
        for (Map.Entry<Channel, Trace> entry : readings.traces().entrySet()) {
            Channel channel = entry.getKey();
            if (hold.containsKey(channel) || entry.getValue().size() < 2) {
                continue;
            }
            if (!isSlow(cadence(channel))) {
                return meanPhase(entry.getValue().millis());
            }
            if (lead == null || (channel.isFlux() && !lead.isFlux())) {
                lead = channel;
            }
        }
        Trace trace = lead == null ? null : readings.traces().get(lead);
        return trace == null ? step / 2 : reportingPhase(trace.millis());
    }

    private long meanPhase(long[] millis) {
        long sum = 0;
        long block = start;
        for (long time : millis) {
            while (time >= block + step) {
                block += step;
            }
            sum += time - block;
        }
        return rounded((double) sum / millis.length);
    }

    /** Jitter moves a mean phase a little with each window, and every interpolated block would move with it. */
    private long rounded(double mean) {
        long unit = step / PHASES;
        return Math.min(step - 1, Math.round(mean / (double) unit) * unit);
    }

    /** A mean on the circle, since jitter puts readings on both sides of a block's edge. */
    private long reportingPhase(long[] millis) {
        double sines = 0;
        double cosines = 0;
        int count = 0;
        for (int i = 0; i < millis.length; i += 1 + millis.length / MOST_SAMPLED, count++) {
            double angle = 2 * Math.PI * ((millis[i] - start) % step) / step;
            sines += Math.sin(angle);
            cosines += Math.cos(angle);
        }
        if (Math.hypot(sines, cosines) < 0.5 * count) {
            return step / 2; // The phases are spread around the block.
        }
        double mean = Math.atan2(sines, cosines) / (2 * Math.PI) * step;
        // Readings that all have one phase keep it exactly.
        long found = Math.hypot(sines, cosines) > count * (1 - 1e-12) ? Math.round(mean) : rounded(mean);
        return found < -step / 100 ? found + step : found;
    }
}
