package io.wallflux.system;

import static org.assertj.core.api.Assertions.assertThat;

import io.wallflux.broker.FreePorts;
import io.wallflux.events.TopicCreation;
import io.wallflux.events.Topics;
import io.wallflux.testing.TestFiles;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.kafka.clients.admin.Admin;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What {@code up} and the services refuse when nothing is configured. */
class LocalModeTest {
    @TempDir
    Path directory;

    @Test
    void aSecondSystemOnTheSameDirectoryIsRefused() {
        Program second = Program.wallflux(
                "up",
                "--data-dir",
                RunningSystem.shared().directory,
                "--port",
                FreePorts.next(),
                "--kafka-port",
                FreePorts.next());

        assertThat(second.status()).isEqualTo(2);
        assertThat(second.err()).contains("already running");
        assertThat(RunningSystem.shared().process("kafka")).isPresent();
    }

    @Test
    void aTakenPortIsNamedWithTheOptionThatChangesIt() {
        int taken = RunningSystem.shared().port;

        Program second =
                Program.wallflux("up", "--data-dir", directory, "--port", FreePorts.next(), "--kafka-port", taken);

        assertThat(second.status()).isEqualTo(2);
        assertThat(second.err()).contains("Port " + taken + " is taken", "--kafka-port");
    }

    @Test
    void upSaysThatItIgnoresPartitionsWhereTheTopicsExist() throws Exception {
        RunningSystem shared = RunningSystem.shared();
        try (Admin admin = Admin.create(Map.of("bootstrap.servers", shared.kafka))) {
            TopicCreation.createMissing(admin, new Topics("existing"), 1, Optional.empty());
        }

        try (RunningSystem second = new RunningSystem(
                Program.newDirectory("partitions"),
                Map.of("WALLFLUX_TOPIC_PREFIX", "existing"),
                List.of(
                        Program.launcher().toString(),
                        "up",
                        "--bootstrap-servers",
                        shared.kafka,
                        "--partitions",
                        "4"))) {
            assertThat(second.program.out())
                    .contains("--partitions 4 is ignored: the topics exist already, and keep their 1.");
        }
        assertThat(shared.program.out()).doesNotContain("ignored");
    }

    @Test
    void anOldJavaIsNamed() throws IOException {
        Path java = Files.createDirectories(directory.resolve("bin")).resolve("java");
        Files.writeString(java, "#!/bin/sh\necho 'openjdk version \"1.8.0_392\"' >&2\n");
        assertThat(java.toFile().setExecutable(true)).isTrue();

        Program up = new Program(
                        directory,
                        Map.of("JAVA_HOME", directory.toString()),
                        List.of(Program.launcher().toString(), "up"))
                .finish();

        assertThat(up.status()).isEqualTo(1);
        assertThat(up.err()).contains("Java 17 or later", "is Java 8");
    }

    @Test
    void sendSaysWhenNothingIsRunning() {
        Program send = Program.wallflux(
                "send",
                TestFiles.reference("chamber-prepared.csv"),
                "--wall",
                "w",
                "--url",
                "http://127.0.0.1:" + FreePorts.next());

        assertThat(send.status()).isEqualTo(1);
        assertThat(send.err()).contains("No answer from", "wallflux up");
    }

    @Test
    void everyServiceRefusesAForeignHostOrOrigin() throws IOException {
        for (String service : RunningSystem.SERVICES) {
            Api api = RunningSystem.shared().apiOf(service);

            assertThat(statusLine(api, "localhost:" + api.address().getPort()))
                    .as(service)
                    .contains(" 200 ");
            assertThat(statusLine(api, "localhost.example")).as(service).contains(" 403 ");
            assertThat(api.with("Origin", api.address().toString())
                            .get("/q/metrics")
                            .status())
                    .isEqualTo(200);
            assertThat(api.with("Origin", "https://elsewhere.example")
                            .get("/q/metrics")
                            .status())
                    .isEqualTo(403);
            assertThat(api.with("Origin", "null").send("POST", "/write", "x").status())
                    .isEqualTo(403);
        }
    }

    /** A name that does not resolve stands for any other address, so that nothing listens there if the guard fails. */
    @Test
    void aServiceWithNoAccessConfiguredRefusesAnyOtherAddress() {
        Program design = new Service(
                        "design",
                        directory,
                        Map.of(
                                "QUARKUS_HTTP_HOST",
                                "elsewhere.invalid",
                                "KAFKA_BOOTSTRAP_SERVERS",
                                RunningSystem.shared().kafka))
                .program.finish();

        assertThat(design.status()).isNotZero();
        assertThat(design.toString()).contains("Refusing to listen on elsewhere.invalid with no access configured");
    }

    private static String statusLine(Api api, String host) throws IOException {
        try (Socket socket =
                new Socket(InetAddress.getLoopbackAddress(), api.address().getPort())) {
            socket.setSoTimeout(30_000);
            socket.getOutputStream()
                    .write(("GET /q/health/live HTTP/1.1\r\nHost: " + host + "\r\nConnection: close\r\n\r\n")
                            .getBytes(StandardCharsets.UTF_8));
            return new String(socket.getInputStream().readAllBytes(), StandardCharsets.UTF_8)
                    .lines()
                    .findFirst()
                    .orElse("");
        }
    }
}
