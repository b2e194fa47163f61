package io.wallflux.runtime.topology;

import io.wallflux.events.Topic;
import io.wallflux.events.Topics;
import java.nio.charset.StandardCharsets;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.AutoOffsetReset;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.processor.api.ProcessorSupplier;
import org.apache.kafka.streams.state.KeyValueStore;
import org.apache.kafka.streams.state.StoreBuilder;
import org.apache.kafka.streams.state.Stores;

/** One stage of the stream: a topic, a processor and the topics that it writes. Values stay bytes, so none is fatal. */
public final class StageTopology {
    private static final String SOURCE = "source";
    private static final String PROCESSOR = "processor";
    private static final Map<String, String> CHANGELOG = Map.of("segment.bytes", "67108864");

    private StageTopology() {}

    /**
     * Wires a stage, whose processor writes through an {@link StageContext}.
     *
     * @param outputs besides the topic of rejections
     */
    public static Topology topology(
            Topics topics,
            Topic input,
            ProcessorSupplier<String, byte[], String, byte[]> processor,
            List<Topic> outputs,
            List<StoreBuilder<?>> stores) {
        Topology topology = new Topology()
                .addSource(
                        AutoOffsetReset.earliest(),
                        SOURCE,
                        (record, partitionTime) -> Math.max(0, record.timestamp()),
                        Serdes.String().deserializer(),
                        Serdes.ByteArray().deserializer(),
                        topics.name(input))
                .addProcessor(PROCESSOR, processor, SOURCE);
        stores.forEach(store -> topology.addStateStore(store, PROCESSOR));
        for (Topic output : EnumSet.of(Topic.REJECTED, outputs.toArray(Topic[]::new))) {
            topology.addSink(
                    output.suffix(),
                    topics.name(output),
                    Serdes.String().serializer(),
                    Serdes.ByteArray().serializer(),
                    PROCESSOR);
        }
        return topology;
    }

    /** A store on disk. Its changelog has short segments, so that it is compacted early and restored quickly. */
    public static StoreBuilder<KeyValueStore<Bytes, byte[]>> store(String name) {
        return Stores.keyValueStoreBuilder(Stores.persistentKeyValueStore(name), Serdes.Bytes(), Serdes.ByteArray())
                .withLoggingEnabled(CHANGELOG);
    }

    /** A wall's key in a store. */
    public static Bytes key(String wall) {
        return Bytes.wrap(wall.getBytes(StandardCharsets.UTF_8));
    }

    /** The wall that has this {@link #key}. */
    public static String wall(Bytes key) {
        return new String(key.get(), StandardCharsets.UTF_8);
    }
}
