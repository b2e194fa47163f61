package io.wallflux.thermal.faults;

import io.wallflux.thermal.series.Channel;
import io.wallflux.thermal.series.Trace;
import java.time.Instant;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;

/** One channel's faults, added in any order. */
final class FaultCollector {
    private static final int MOST_FAULTS = 8; // Of each kind. Bounds the size of a posterior's event.
    private static final long SAME_EPISODE_MILLIS = 3_600_000; // A burst of spikes is reported as one fault.

    private final Channel channel;
    private final List<Fault> found = new ArrayList<>();

    FaultCollector(Channel channel) {
        this.channel = channel;
    }

    /** Gives the kind of the faulty readings from index {@code from} up to but not including {@code to}. */
    interface Classifier {
        Fault.Kind kindOf(int from, int to);
    }

    /** Reports each stretch of faulty readings, and returns the trace without them. */
    Trace leaveOut(Trace trace, BitSet faulty, Classifier classifier) {
        for (int from = faulty.nextSetBit(0), to; from >= 0; from = faulty.nextSetBit(to)) {
            to = faulty.nextClearBit(from);
            long[] millis = trace.millis();
            report(classifier.kindOf(from, to), millis[from], millis[to - 1], to - from, to == trace.size());
        }
        return Screening.without(trace, faulty);
    }

    void report(Fault.Kind kind, long start, long end, int readings, boolean ongoing) {
        found.add(new Fault(channel, kind, Instant.ofEpochMilli(start), Instant.ofEpochMilli(end), readings, ongoing));
    }

    /** By kind, oldest first. */
    List<Fault> faults() {
        found.sort(Comparator.comparing(Fault::start));
        List<Fault> all = new ArrayList<>();
        for (Fault.Kind kind : Fault.Kind.values()) {
            List<Fault> own = new ArrayList<>();
            found.stream().filter(fault -> fault.kind() == kind).forEach(fault -> append(own, fault));
            all.addAll(own);
        }
        return all;
    }

    private void append(List<Fault> faults, Fault fault) {
        faults.add(fault);
        int previous = faults.size() - 2;
        if (fault.kind() == Fault.Kind.SPIKE
                && previous >= 0
                && !fault.start().isAfter(faults.get(previous).end().plusMillis(SAME_EPISODE_MILLIS))) {
            join(faults, previous);
        } else if (faults.size() > MOST_FAULTS) {
            join(faults, 0);
        }
    }

    private void join(List<Fault> faults, int index) {
        Fault first = faults.get(index);
        Fault second = faults.remove(index + 1);
        int readings = first.readings() + second.readings();
        Instant end = second.end().isAfter(first.end()) ? second.end() : first.end();
        faults.set(index, new Fault(channel, first.kind(), first.start(), end, readings, second.ongoing()));
    }
}
