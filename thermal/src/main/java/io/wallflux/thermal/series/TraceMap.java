package io.wallflux.thermal.series;

import java.util.AbstractMap;
import java.util.AbstractSet;
import java.util.Arrays;
import java.util.Collection;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Set;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/**
 * The traces that are not empty, in the order of their channels; immutable. The stream walks through a record's traces
 * some twenty times, which is slow through an unmodifiable view of an EnumMap: the JIT cannot inline the view's calls.
 */
final class TraceMap extends AbstractMap<Channel, Trace> {
    private static final Channel[] CHANNELS = Channel.values();

    private final Trace[] byOrdinal = new Trace[CHANNELS.length];
    private final Channel[] channels;
    private final List<Trace> traces;

    TraceMap(Map<Channel, Trace> all) {
        Channel[] present = new Channel[all.size()];
        Trace[] kept = new Trace[present.length];
        int size = 0;
        for (Channel channel : CHANNELS) {
            Trace trace = all.get(channel);
            if (trace != null && trace.size() > 0) {
                byOrdinal[channel.ordinal()] = trace;
                present[size] = channel;
                kept[size++] = trace;
            }
        }
        channels = size == present.length ? present : Arrays.copyOf(present, size);
        traces = List.of(size == kept.length ? kept : Arrays.copyOf(kept, size));
    }

    @Override
    public int size() {
        return channels.length;
    }

    @Override
    public @Nullable Trace get(@Nullable Object key) {
        return key instanceof Channel channel ? byOrdinal[channel.ordinal()] : null;
    }

    @Override
    public boolean containsKey(@Nullable Object key) {
        return get(key) != null;
    }

    @Override
    public Collection<Trace> values() {
        return traces;
    }

    @Override
    public void forEach(BiConsumer<? super Channel, ? super Trace> action) {
        for (Channel channel : channels) {
            action.accept(channel, byOrdinal[channel.ordinal()]);
        }
    }

    @Override
    public Set<Entry<Channel, Trace>> entrySet() {
        return new AbstractSet<>() {
            @Override
            public int size() {
                return channels.length;
            }

            @Override
            public Iterator<Entry<Channel, Trace>> iterator() {
                return new Iterator<>() {
                    private int next;

                    @Override
                    public boolean hasNext() {
                        return next < channels.length;
                    }

                    @Override
                    public Entry<Channel, Trace> next() {
                        if (!hasNext()) {
                            throw new NoSuchElementException();
                        }
                        return Map.entry(channels[next], traces.get(next++));
                    }
                };
            }
        };
    }
}
