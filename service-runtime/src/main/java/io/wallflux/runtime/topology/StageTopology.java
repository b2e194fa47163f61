package io.wallflux.runtime.topology;

import io.micrometer.core.instrument.MeterRegistry;
import io.wallflux.events.Topic;
import io.wallflux.events.Topics;
import io.wallflux.events.binary.WeekMessage;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.common.utils.Utils;
import org.apache.kafka.streams.AutoOffsetReset;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.state.KeyValueStore;
import org.apache.kafka.streams.state.StoreBuilder;
import org.apache.kafka.streams.state.Stores;

/** One stage of the stream: a topic, a processor and the topics that it writes. Values stay bytes, so no serde fails. */
public final class StageTopology {
    /** A changelog's settings. It has short segments, so that it is compacted early and restored quickly. */
    public static final Map<String, String> CHANGELOG =
            Map.of("cleanup.policy", "compact", "message.timestamp.type", "CreateTime", "segment.bytes", "67108864");

    private StageTopology() {}

    /** A stage's work on one partition's records. */
    public interface RecordHandler {
        void handle(String wall, Record<String, byte[]> record);
    }

    /** Wires a stage, which gets a handler for each partition. It may write to its outputs and to the rejections. */
    public static Topology of(
            Topics topics,
            Topic input,
            List<Topic> outputs,
            List<StoreBuilder<?>> stores,
            MeterRegistry meters,
            Function<StageContext, RecordHandler> handlers) {
        return add(new Topology(), topics, Map.of(input, handlers), outputs, stores, meters);
    }

    /**
     * Adds a stage with tasks of its own, after those that the topology has. Several inputs are read in the order of
     * their timestamps. Their partitions need not match, so such a stage must keep no state.
     */
    public static Topology add(
            Topology topology,
            Topics topics,
            Map<Topic, Function<StageContext, RecordHandler>> inputs,
            List<Topic> outputs,
            List<StoreBuilder<?>> stores,
            MeterRegistry meters) {
        // Stages that shared a node would become one, so each has its own sinks.
        String prefix = topology.describe().subtopologies().size() + "-";
        List<String> names = new ArrayList<>();
        new TreeMap<>(inputs).forEach((input, handlers) -> {
            String source = prefix + "source-" + input.suffix();
            String processor = prefix + "processor-" + input.suffix();
            topology.addSource(
                            AutoOffsetReset.earliest(),
                            source,
                            (record, partitionTime) -> Math.max(0, record.timestamp()),
                            Serdes.String().deserializer(),
                            Serdes.ByteArray().deserializer(),
                            topics.name(input))
                    .addProcessor(
                            processor, () -> new StageProcessor(topics.name(input), prefix, meters, handlers), source);
            names.add(processor);
        });
        String[] processors = names.toArray(String[]::new);
        stores.forEach(store -> topology.addStateStore(store, processors));
        for (Topic output : EnumSet.of(Topic.REJECTED, outputs.toArray(Topic[]::new))) {
            topology.addSink(
                    prefix + output.suffix(),
                    topics.name(output),
                    Serdes.String().serializer(),
                    Serdes.ByteArray().serializer(),
                    output == Topic.WINDOWS || output == Topic.FITS ? StageTopology::partitionOfWall : null,
                    processors);
        }
        return topology;
    }

    /** A wall's weeks and segments have keys of their own, so that compaction keeps each. They go where Kafka puts the wall's id. */
    private static Optional<Set<Integer>> partitionOfWall(String topic, String key, byte[] value, int partitions) {
        int hash = Utils.murmur2(key(WeekMessage.wallOf(key)).get());
        return Optional.of(Set.of(Utils.toPositive(hash) % partitions));
    }

    /** A store on disk. Name its changelog in {@code quarkus.kafka-streams.topics}, so that the topology waits for it. */
    public static StoreBuilder<KeyValueStore<Bytes, byte[]>> store(String name) {
        return Stores.keyValueStoreBuilder(Stores.persistentKeyValueStore(name), Serdes.Bytes(), Serdes.ByteArray())
                .withLoggingEnabled(CHANGELOG);
    }

    /** A wall's key in a store. */
    public static Bytes key(String wall) {
        return Bytes.wrap(wall.getBytes(StandardCharsets.UTF_8));
    }

    /** That of one of a wall's numbered values of a kind. Numbers from zero up sort in order. */
    public static Bytes key(String wallAndKind, int number) {
        byte[] prefix = key(wallAndKind).get();
        return Bytes.wrap(ByteBuffer.allocate(prefix.length + Integer.BYTES)
                .put(prefix)
                .putInt(number)
                .array());
    }

    /** The number in such a key. */
    public static int number(Bytes key) {
        return ByteBuffer.wrap(key.get()).getInt(key.get().length - Integer.BYTES);
    }

    /** The wall that has this {@link #key(String)}. */
    public static String wall(Bytes key) {
        return new String(key.get(), StandardCharsets.UTF_8);
    }
}
