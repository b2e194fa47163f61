package io.wallflux.thermal.series;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class TraceMapTest {
    @Test
    void behavesAsAnEnumMapOfTheTracesThatAreNotEmpty() {
        SplittableRandom random = new SplittableRandom(1);
        for (int trial = 0; trial < 200; trial++) {
            Map<Channel, Trace> given = new HashMap<>();
            Map<Channel, Trace> expected = new EnumMap<>(Channel.class);
            for (Channel channel : Channel.values()) {
                if (random.nextInt(3) == 0) {
                    given.put(channel, new Trace(new long[0], new double[0]));
                } else if (random.nextInt(3) == 0) {
                    given.put(channel, one(random.nextDouble()));
                    expected.put(channel, given.get(channel));
                }
            }

            Map<Channel, Trace> traces = new TraceMap(given);
            Map<Channel, Trace> visited = new LinkedHashMap<>();
            traces.forEach(visited::put);

            assertThat(traces).isEqualTo(expected).hasSameHashCodeAs(expected);
            assertThat(traces.keySet()).containsExactlyElementsOf(expected.keySet());
            assertThat(visited.keySet()).containsExactlyElementsOf(expected.keySet());
            assertThat(visited).isEqualTo(expected);
            assertThat(traces.values()).containsExactlyElementsOf(expected.values());
            for (Channel channel : Channel.values()) {
                assertThat(traces.get(channel)).isSameAs(expected.get(channel));
                assertThat(traces.containsKey(channel)).isEqualTo(expected.containsKey(channel));
            }
        }
    }

    @Test
    void cannotBeChangedThroughItselfItsViewsOrTheMapThatItWasMadeOf() {
        Trace trace = one(20);
        Map<Channel, Trace> given = new HashMap<>(Map.of(Channel.T_INT, trace));
        Map<Channel, Trace> traces = new TraceMap(given);

        given.clear();
        for (Runnable change : new Runnable[] {
            () -> traces.put(Channel.T_EXT, trace),
            () -> traces.remove(Channel.T_INT),
            () -> traces.replaceAll((channel, before) -> one(5)),
            () -> traces.keySet().clear(),
            () -> traces.values().clear()
        }) {
            assertThatThrownBy(change::run).isInstanceOf(UnsupportedOperationException.class);
        }

        assertThat(traces).containsExactly(Map.entry(Channel.T_INT, trace));
    }

    private static Trace one(double value) {
        return new Trace(new long[] {0}, new double[] {value});
    }
}
