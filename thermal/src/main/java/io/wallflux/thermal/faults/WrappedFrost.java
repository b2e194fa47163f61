package io.wallflux.thermal.faults;

import io.wallflux.thermal.series.Channel;
import io.wallflux.thermal.series.Trace;
import java.util.BitSet;
import java.util.stream.DoubleStream;

/**
 * Finds frost from a sensor whose signed number is read as an unsigned one. Just below zero it wraps to the top of the
 * number's range, such as 65.535 °C for 16 bits of thousandths. Sun can make a wall as hot, but takes it there by way of
 * the temperatures between. So a warm spell is wrapped frost if it is leapt into and out of, from near zero.
 */
public final class WrappedFrost {
    /** What to tell the user. */
    public static final String ADVICE =
            "That is how frost reads when a signed number is decoded as unsigned, so check the sensor's decoder";

    private static final double COLDEST_FROST = 50; // K below zero.
    private static final double WARM = 65.536 - COLDEST_FROST; // °C. The least that wrapped frost reads.
    private static final double NEAR_ZERO = -10; // °C. A leap from colder than this is from an error value.

    // Judgements. Sunrise on a dark, light wall gives about 35 K in an hour.
    private static final double LEAP = 50;
    private static final long LONGEST_STEP_MILLIS = 90 * 60_000;

    /** The ranges of 8, 12 and 16 bits in °C, at the usual counts to a degree. */
    private static final double[] RANGES = {65.536, 128, 256, 409.6, 512, 655.36, 4096, 6553.6, 65_536};

    /** How a warm spell starts or ends. */
    private enum Edge {
        GRADUAL,
        LEAP,
        /** At an end of the trace, or at a gap. */
        UNSEEN
    }

    private WrappedFrost() {}

    /** Whether frost would read as this value, if it wrapped. */
    public static boolean explains(Channel channel, double value) {
        return channel.isTemperature()
                && DoubleStream.of(RANGES).anyMatch(range -> value <= range && value > range - COLDEST_FROST);
    }

    /** The readings that the screening leaves out as wrapped frost. */
    public static BitSet find(Channel channel, Trace trace) {
        return find(channel, trace, ErrorValues.find(channel, trace));
    }

    static BitSet find(Channel channel, Trace trace, BitSet errors) {
        BitSet wrapped = new BitSet();
        if (!channel.isTemperature()) {
            return wrapped;
        }
        double[] values = trace.values();
        boolean proven = false;
        int before = -1;
        int first = -1;
        int last = -1;
        for (int i = 0; i <= values.length; i++) {
            // A zero may be a gateway's fill value, which a truly hot wall leaps to and from.
            if (i < values.length && (errors.get(i) || values[i] == 0)) {
                continue;
            }
            if (i < values.length && values[i] > WARM) {
                first = first < 0 ? i : first;
                last = i;
                continue;
            }
            if (first >= 0) {
                Edge start = edge(trace, first, before);
                Edge end = edge(trace, last, i);
                if (start != Edge.GRADUAL && end != Edge.GRADUAL && isHot(values, first, last)) {
                    for (int j = first; j <= last; j++) {
                        wrapped.set(j, values[j] != 0 && !errors.get(j));
                    }
                    // A shorter spell is a spike, which may have any cause.
                    proven |= (start == Edge.LEAP || end == Edge.LEAP) && last - first >= Spikes.MOST_READINGS;
                }
            }
            first = -1;
            before = i;
        }
        return proven ? wrapped : new BitSet();
    }

    /** Between two gaps, a mild day shows no edge either. */
    private static boolean isHot(double[] values, int first, int last) {
        return Math.max(values[first], values[last]) >= LEAP;
    }

    /** From the reading at a spell's end to the cold one beyond it, which may lie outside the trace. */
    private static Edge edge(Trace trace, int warm, int cold) {
        if (cold < 0 || cold >= trace.size()) {
            return Edge.UNSEEN;
        }
        int next = warm + Integer.signum(cold - warm);
        if (Math.abs(trace.millis()[next] - trace.millis()[warm]) > LONGEST_STEP_MILLIS) {
            return Edge.UNSEEN;
        }
        double from = trace.values()[cold];
        return from > NEAR_ZERO && trace.values()[warm] - from >= LEAP ? Edge.LEAP : Edge.GRADUAL;
    }
}
