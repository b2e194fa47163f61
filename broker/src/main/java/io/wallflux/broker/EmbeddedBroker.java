package io.wallflux.broker;

import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Properties;
import kafka.server.KafkaConfig;
import kafka.server.KafkaRaftServer;
import org.apache.kafka.common.utils.Time;
import org.apache.kafka.metadata.storage.Formatter;
import org.apache.kafka.server.common.MetadataVersion;

/** A Kafka node in KRaft mode, both broker and controller. A directory that it used before keeps its topics. */
public final class EmbeddedBroker implements AutoCloseable {
    private static final String CLUSTER_ID = "V2FsbGZsdXhMb2NhbDAwMQ";
    private static final String CONTROLLER = "CONTROLLER";
    private static final String VOTERS = "controller.quorum.voters";

    private final KafkaRaftServer server;
    private final int port;

    private EmbeddedBroker(KafkaRaftServer server, int port) {
        this.server = server;
        this.port = port;
    }

    /** Starts a single node on a free port, and returns once it accepts clients. */
    public static EmbeddedBroker start(Path directory) {
        return start(directory, FreePorts.next(), FreePorts.next(), Map.of());
    }

    /**
     * Starts a node, and returns once it accepts clients.
     *
     * @param overrides Kafka's own broker settings, which replace those of a single plain-text node. The listener
     *     for clients is named {@code CLIENT}
     */
    public static EmbeddedBroker start(Path directory, int port, int controllerPort, Map<String, String> overrides) {
        Properties properties = singleNode(directory, port, controllerPort);
        properties.putAll(overrides);
        KafkaConfig config = KafkaConfig.fromProps(properties, false);
        if (!overrides.containsKey(VOTERS) && KilledNode.left(directory)) {
            KilledNode.endSession(controller(directory, controllerPort));
        }
        format(directory, config.nodeId());
        KafkaRaftServer server = new KafkaRaftServer(config, Time.SYSTEM);
        server.startup();
        return new EmbeddedBroker(server, port);
    }

    public String bootstrapServers() {
        return "127.0.0.1:" + port;
    }

    @Override
    public void close() {
        server.shutdown();
        server.awaitShutdown();
    }

    private static Properties controller(Path directory, int port) {
        Properties properties = new Properties();
        properties.setProperty("process.roles", "controller");
        properties.setProperty("node.id", "1");
        properties.setProperty("log.dirs", directory.toAbsolutePath().toString());
        properties.setProperty(VOTERS, "1@127.0.0.1:" + port);
        properties.setProperty("listeners", "CONTROLLER://127.0.0.1:" + port);
        properties.setProperty("controller.listener.names", CONTROLLER);
        return properties;
    }

    private static Properties singleNode(Path directory, int port, int controllerPort) {
        Properties properties = controller(directory, controllerPort);
        properties.setProperty("process.roles", "broker,controller");
        properties.setProperty("listeners", "CLIENT://127.0.0.1:" + port + ",CONTROLLER://127.0.0.1:" + controllerPort);
        properties.setProperty("listener.security.protocol.map", "CLIENT:PLAINTEXT,CONTROLLER:PLAINTEXT");
        properties.setProperty("inter.broker.listener.name", "CLIENT");
        properties.setProperty("auto.create.topics.enable", "false");
        properties.setProperty("group.initial.rebalance.delay.ms", "0");
        properties.setProperty("offsets.topic.replication.factor", "1");
        properties.setProperty("offsets.topic.num.partitions", "2");
        properties.setProperty("transaction.state.log.replication.factor", "1");
        properties.setProperty("transaction.state.log.min.isr", "1");
        properties.setProperty("transaction.state.log.num.partitions", "2");
        properties.setProperty("transaction.abort.timed.out.transaction.cleanup.interval.ms", "2000");
        properties.setProperty("log.cleaner.dedupe.buffer.size", "33554432");
        properties.setProperty("num.network.threads", "2");
        properties.setProperty("num.io.threads", "4");
        // One of several nodes that was killed cannot register again until its old session has run out.
        properties.setProperty("broker.heartbeat.interval.ms", "500");
        properties.setProperty("broker.session.timeout.ms", "6000");
        return properties;
    }

    private static void format(Path directory, int nodeId) {
        String path = directory.toAbsolutePath().toString();
        if (path.contains(",")) {
            throw new IllegalArgumentException("Kafka cannot use a directory whose path has a comma: " + path);
        }
        if (Files.exists(directory.resolve("meta.properties"))) {
            return;
        }
        try {
            new Formatter()
                    .setPrintStream(new PrintStream(OutputStream.nullOutputStream(), false, StandardCharsets.UTF_8))
                    .setNodeId(nodeId)
                    .setClusterId(CLUSTER_ID)
                    .setControllerListenerName(CONTROLLER)
                    .setReleaseVersion(MetadataVersion.LATEST_PRODUCTION)
                    .addDirectory(path)
                    .setMetadataLogDirectory(path)
                    .run();
        } catch (Exception e) {
            throw new IllegalStateException("Cannot format " + path + " for Kafka: " + e.getMessage(), e);
        }
    }
}
