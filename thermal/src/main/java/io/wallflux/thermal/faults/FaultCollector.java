package io.wallflux.thermal.faults;

import io.wallflux.thermal.series.Channel;
import io.wallflux.thermal.series.Trace;
import java.time.Instant;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/** The faults of one kind in one trace, added oldest first. */
final class FaultCollector {
    private static final int MOST_FAULTS = 8; // Bounds the size of a posterior's event.
    private static final long SAME_EPISODE_MILLIS = 3_600_000; // A burst of spikes is reported as one fault.

    private final Channel channel;
    private final Fault.Kind kind;
    private final Trace trace;
    private final BitSet faulty = new BitSet();
    private final List<Fault> faults = new ArrayList<>();

    FaultCollector(Channel channel, Fault.Kind kind, Trace trace) {
        this.channel = channel;
        this.kind = kind;
        this.trace = trace;
    }

    /** Leaves out the readings from index {@code from} up to but not including {@code to}. */
    void exclude(int from, int to) {
        faulty.set(from, to);
        report(trace.millis()[from], trace.millis()[to - 1], to - from, to == trace.size());
    }

    void report(long start, long end, int readings, boolean ongoing) {
        faults.add(new Fault(channel, kind, Instant.ofEpochMilli(start), Instant.ofEpochMilli(end), readings, ongoing));
        int last = faults.size() - 1;
        if (kind == Fault.Kind.SPIKE
                && last > 0
                && start - faults.get(last - 1).end().toEpochMilli() <= SAME_EPISODE_MILLIS) {
            join(last - 1);
        } else if (faults.size() > MOST_FAULTS) {
            join(0);
        }
    }

    private void join(int index) {
        Fault first = faults.get(index);
        Fault second = faults.remove(index + 1);
        int readings = first.readings() + second.readings();
        faults.set(index, new Fault(channel, kind, first.start(), second.end(), readings, second.ongoing()));
    }

    List<Fault> faults() {
        return faults;
    }

    /** The trace without the excluded readings. */
    Trace remaining() {
        if (faulty.isEmpty()) {
            return trace;
        }
        long[] millis = new long[trace.size() - faulty.cardinality()];
        double[] values = new double[millis.length];
        for (int i = faulty.nextClearBit(0), kept = 0; i < trace.size(); i = faulty.nextClearBit(i + 1)) {
            millis[kept] = trace.millis()[i];
            values[kept++] = trace.values()[i];
        }
        return new Trace(millis, values);
    }
}
