package io.wallflux.benchmarks.load;

import java.util.Map;
import java.util.Properties;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.streams.KafkaStreams;
import org.apache.kafka.streams.Topology;

/** The baseline: copies a topic to another, exactly once. {@code SERVERS GROUP FROM TO STATE_DIRECTORY}. */
public final class PassThrough {
    private PassThrough() {}

    public static void main(String[] args) {
        ProcessHandle.current().parent().ifPresent(parent -> {
            var unused = parent.onExit().thenRun(() -> Runtime.getRuntime().halt(0));
        });
        Properties settings = new Properties();
        settings.putAll(Map.of(
                "bootstrap.servers",
                args[0],
                "application.id",
                args[1],
                "state.dir",
                args[4],
                "processing.guarantee",
                "exactly_once_v2",
                "producer.compression.type",
                "lz4",
                "producer.batch.size",
                "131072",
                "default.key.serde",
                Serdes.ByteArraySerde.class.getName(),
                "default.value.serde",
                Serdes.ByteArraySerde.class.getName()));
        new KafkaStreams(new Topology().addSource("in", args[2]).addSink("out", args[3], "in"), settings).start();
    }
}
