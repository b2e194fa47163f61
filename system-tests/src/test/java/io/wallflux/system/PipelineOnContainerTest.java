package io.wallflux.system;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.testcontainers.DockerClientFactory;
import org.testcontainers.kafka.KafkaContainer;

/** The pipeline on Apache's own image of Kafka, where a Docker engine runs. */
class PipelineOnContainerTest extends PipelineContract {
    private static KafkaContainer kafka;
    private static RunningSystem system;

    @BeforeAll
    static void start() {
        boolean configured = System.getenv("DOCKER_HOST") != null || Files.exists(Path.of("/var/run/docker.sock"));
        assumeTrue(configured && DockerClientFactory.instance().isDockerAvailable(), "No Docker engine is running");
        kafka = new KafkaContainer("apache/kafka:4.2.2");
        kafka.start();
        system = RunningSystem.up(
                Program.newDirectory("container"),
                "--partitions",
                "1",
                "--bootstrap-servers",
                kafka.getBootstrapServers());
    }

    @AfterAll
    static void stop() {
        if (system != null) {
            system.close();
        }
        if (kafka != null) {
            kafka.stop();
        }
    }

    @Override
    RunningSystem system() {
        return system;
    }
}
