package io.wallflux.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.wallflux.broker.BrokerMain;
import io.wallflux.broker.FreePorts;
import io.wallflux.testing.TestFiles;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewPartitionReassignment;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.common.TopicPartition;
import org.junit.jupiter.api.Test;

/**
 * The services on a cluster of three, whose last broker is still starting when they do. As on a default Strimzi cluster,
 * a topic that asks for no number of replicas gets one.
 */
@MostlyWaits
class ThreeBrokersTest {
    /** One that an earlier release made, with its one replica on the broker that will be lost. */
    private static final String OLD_CHANGELOG = "wallflux.preprocess-service-readings-changelog";

    private static final Map<String, String> SETTINGS = Map.of(
            "WALLFLUX_REPLICAS",
            "3",
            // Inference is set up as in k8s/, where others create the topics and no number is given.
            "WALLFLUX_JAVA_OPTS_INFERENCE",
            "-Dwallflux.replicas= -Dwallflux.create-topics=false");

    private final List<Integer> ports = List.of(FreePorts.next(), FreePorts.next(), FreePorts.next());
    private final List<Integer> controllers = List.of(FreePorts.next(), FreePorts.next(), FreePorts.next());
    private final Path directory = Program.newDirectory("cluster");
    private final String servers =
            ports.stream().map(port -> "127.0.0.1:" + port).collect(Collectors.joining(","));

    @Test
    void oneBrokerOfThreeIsLostAndNothingElseIs() throws Exception {
        List<Program> brokers = new ArrayList<>(List.of(broker(0), broker(1)));
        try (Admin admin = Admin.create(Map.of("bootstrap.servers", servers))) {
            createOldChangelog(admin);
            brokers.add(broker(2));
            List<String> up =
                    List.of(Program.launcher().toString(), "up", "--bootstrap-servers", servers, "--partitions", "3");
            try (RunningSystem system = new RunningSystem(directory.resolve("wallflux"), SETTINGS, up)) {
                assertOnlyTheOldChangelogLacksReplicas(admin, system);
                Traffic traffic = new Traffic(system, Duration.ofDays(30));
                try {
                    traffic.awaitProgress();
                    raiseReplicas(admin, system);
                    brokers.get(0).handle().destroyForcibly();
                    brokers.get(0).finish();
                    traffic.awaitProgress();
                    traffic.stop();
                } finally {
                    traffic.abandon();
                }

                System.out.println("One broker of three lost: " + Audit.check(system, traffic));
            }
        } finally {
            brokers.forEach(broker -> broker.handle().destroyForcibly());
        }
    }

    private static void createOldChangelog(Admin admin) {
        NewTopic topic = new NewTopic(OLD_CHANGELOG, Map.of(0, List.of(0), 1, List.of(0), 2, List.of(0)))
                .configs(Map.of("cleanup.policy", "compact"));
        await().atMost(Program.PATIENCE).ignoreExceptions().until(() -> {
            if (!admin.listTopics().names().get().contains(OLD_CHANGELOG)) {
                admin.createTopics(List.of(topic)).all().get();
            }
            return true;
        });
    }

    private static void assertOnlyTheOldChangelogLacksReplicas(Admin admin, RunningSystem system) throws Exception {
        Map<String, TopicDescription> topics = admin.describeTopics(
                        admin.listTopics().names().get())
                .allTopicNames()
                .get();
        assertThat(topics)
                .containsKeys(
                        "wallflux.preprocess-service-walls-changelog", "wallflux.inference-service-watches-changelog")
                .allSatisfy((name, topic) -> assertThat(topic.partitions())
                        .as(name)
                        .hasSize(3)
                        .allMatch(partition -> partition.replicas().size() == (name.equals(OLD_CHANGELOG) ? 1 : 3)));
        awaitUnderReplicated(system, 1);
        assertThat(system.log("preprocess")).containsOnlyOnce(OLD_CHANGELOG + " has 1 of 3 replicas");
    }

    /** The step in docs/operations.md, by the request that kafka-reassign-partitions.sh makes. */
    private static void raiseReplicas(Admin admin, RunningSystem system) throws Exception {
        admin.alterPartitionReassignments(IntStream.range(0, 3)
                        .boxed()
                        .collect(Collectors.toMap(
                                partition -> new TopicPartition(OLD_CHANGELOG, partition),
                                partition -> Optional.of(new NewPartitionReassignment(List.of(0, 1, 2))))))
                .all()
                .get();
        await().atMost(Program.PATIENCE)
                .until(() ->
                        admin.listPartitionReassignments().reassignments().get().isEmpty());
        awaitUnderReplicated(system, 0);
    }

    private static void awaitUnderReplicated(RunningSystem system, int count) {
        await().atMost(Program.PATIENCE)
                .pollInterval(Duration.ofMillis(500))
                .until(() -> system.apiOf("preprocess")
                        .get("/q/metrics")
                        .body()
                        .contains("\nwallflux_changelogs_underreplicated " + count + ".0"));
    }

    private Program broker(int index) {
        String voters = IntStream.range(0, 3)
                .mapToObj(i -> i + "@127.0.0.1:" + controllers.get(i))
                .collect(Collectors.joining(","));
        return new Program(
                directory,
                Map.of("WALLFLUX_SUPERVISED", "true"),
                Program.java(
                        "-cp",
                        TestFiles.root().resolve("cli/target/wallflux.jar").toString(),
                        BrokerMain.class.getName(),
                        directory.resolve("broker-" + index).toString(),
                        ports.get(index).toString(),
                        controllers.get(index).toString(),
                        "node.id=" + index,
                        "controller.quorum.voters=" + voters,
                        "min.insync.replicas=2",
                        "offsets.topic.replication.factor=3",
                        "transaction.state.log.replication.factor=3",
                        "transaction.state.log.min.isr=2"));
    }
}
