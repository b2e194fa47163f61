package io.wallflux.system;

import io.wallflux.broker.BrokerMain;
import io.wallflux.broker.FreePorts;
import io.wallflux.testing.TestFiles;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The services on a cluster of three, which is still starting when they do. */
class ThreeBrokersTest {
    private final List<Integer> ports = List.of(FreePorts.next(), FreePorts.next(), FreePorts.next());
    private final List<Integer> controllers = List.of(FreePorts.next(), FreePorts.next(), FreePorts.next());
    private final Path directory = Program.newDirectory("cluster");

    @Test
    void oneBrokerOfThreeIsLostAndNothingElseIs() throws Exception {
        List<Program> brokers = IntStream.range(0, 3).mapToObj(this::broker).toList();
        String servers = ports.stream().map(port -> "127.0.0.1:" + port).collect(Collectors.joining(","));
        try (RunningSystem system =
                RunningSystem.up(directory.resolve("wallflux"), "--bootstrap-servers", servers, "--partitions", "3")) {
            Traffic traffic = new Traffic(system, Duration.ofDays(30));
            try {
                traffic.awaitProgress();
                brokers.get(0).handle().destroyForcibly();
                brokers.get(0).finish();
                traffic.awaitProgress();
                traffic.stop();
            } finally {
                traffic.abandon();
            }

            System.out.println("One broker of three lost: " + Audit.check(system, traffic));
        } finally {
            brokers.forEach(broker -> broker.handle().destroyForcibly());
        }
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
                        "default.replication.factor=3",
                        "min.insync.replicas=2",
                        "offsets.topic.replication.factor=3",
                        "transaction.state.log.replication.factor=3",
                        "transaction.state.log.min.isr=2"));
    }
}
