package io.wallflux.benchmarks.load;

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
        settings.put("bootstrap.servers", args[0]);
        settings.put("application.id", args[1]);
        settings.put("state.dir", args[4]);
        settings.put("processing.guarantee", "exactly_once_v2");
        settings.put("producer.compression.type", "lz4");
        settings.put("producer.batch.size", "131072");
        settings.put("default.key.serde", Serdes.ByteArraySerde.class.getName());
        settings.put("default.value.serde", Serdes.ByteArraySerde.class.getName());
        new KafkaStreams(new Topology().addSource("in", args[2]).addSink("out", args[3], "in"), settings).start();
    }
}
