package io.wallflux.ingest;

import io.wallflux.broker.FreePorts;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Files;
import java.nio.file.Path;

/** A real MQTT broker on loopback, which keeps its sessions across a restart and logs every packet. */
final class Mosquitto implements AutoCloseable {
    final int port = FreePorts.next();

    private final Path directory;
    private Process process;

    Mosquitto(Path directory, String furtherSettings) {
        this.directory = directory;
        try {
            Files.createDirectories(directory);
            Files.writeString(directory.resolve("mosquitto.conf"), """
                    user %s
                    persistence true
                    log_type all
                    allow_anonymous true
                    listener %d 127.0.0.1
                    %s
                    """.formatted(
                            System.getProperty("user.name"), port, furtherSettings));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        start();
    }

    void start() {
        long before = logged(" running");
        ProcessBuilder command = new ProcessBuilder("env", "PATH=" + Shell.path(), "mosquitto", "-c", "mosquitto.conf")
                .directory(directory.toFile())
                .redirectErrorStream(true)
                .redirectOutput(Redirect.appendTo(directory.resolve("log").toFile()));
        try {
            process = command.start();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        awaitLogged(" running", before + 1);
    }

    void publish(String arguments) throws IOException, InterruptedException {
        Shell.run(directory, "mosquitto_pub -h 127.0.0.1 -p " + port + " -q 1 " + arguments);
    }

    /** How many lines of the log hold this text. */
    long logged(String text) {
        Path log = directory.resolve("log");
        try {
            return Files.exists(log)
                    ? Files.readAllLines(log).stream()
                            .filter(line -> line.contains(text))
                            .count()
                    : 0;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    void awaitLogged(String text, long times) {
        TopicReader.eventually().alias(text).until(() -> logged(text) >= times);
    }

    @Override
    public void close() {
        process.destroy();
        process.onExit().join();
    }
}
