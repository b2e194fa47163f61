package io.wallflux.cli.local;

import io.wallflux.broker.FreePorts;
import java.nio.file.Path;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The options that {@code up} and {@code demo} share. */
final class LocalOptions {
    @Option(
            names = "--data-dir",
            paramLabel = "DIR",
            description =
                    "Where topics, state and logs are kept. Default: ./wallflux-data for up; for demo, a temporary directory.")
    @Nullable
    Path dataDir;

    @Option(
            names = "--port",
            paramLabel = "PORT",
            description = "The port of the dashboard and the API. Default: 8080.")
    int port = 8080;

    @Option(names = "--kafka-port", paramLabel = "PORT", description = "The embedded broker's port. Default: 9092.")
    int kafkaPort = 9092;

    @Option(
            names = "--bootstrap-servers",
            paramLabel = "HOST:PORT,...",
            description = "Uses this cluster instead of an embedded broker.")
    @Nullable
    String bootstrapServers;

    @Option(
            names = "--partitions",
            paramLabel = "N",
            description = "The partitions of each topic that is created; topics that exist keep theirs. Default: 2.")
    int partitions = 2;

    @Spec(Spec.Target.MIXEE)
    private @Nullable CommandSpec command;

    boolean hasPartitions() {
        return Objects.requireNonNull(command).commandLine().getParseResult().hasMatchedOption("--partitions");
    }

    /** Refuses what cannot work, before anything starts. */
    void check() {
        checkPort("--port", port);
        if (bootstrapServers == null) {
            checkPort("--kafka-port", kafkaPort);
            if (port == kafkaPort) {
                throw new IllegalArgumentException("--port and --kafka-port must differ");
            }
        } else if (!bootstrapServers.matches("[^,\\s]+:\\d{1,5}(,[^,\\s]+:\\d{1,5})*")) {
            throw new IllegalArgumentException(
                    "--bootstrap-servers takes HOST:PORT,..., not '" + bootstrapServers + "'");
        }
        if (partitions < 1 || partitions > 256) {
            throw new IllegalArgumentException("--partitions must be from 1 to 256, not " + partitions);
        }
    }

    String kafka() {
        return Objects.requireNonNullElse(bootstrapServers, "127.0.0.1:" + kafkaPort);
    }

    private static void checkPort(String option, int port) {
        if (port < 1 || port > 65_535) {
            throw new IllegalArgumentException(option + " must be from 1 to 65535, not " + port);
        }
        if (!FreePorts.isFree(port)) {
            throw new IllegalArgumentException("Port " + port
                    + " is taken, or not ours to use. Stop what listens there, or choose another with " + option + ".");
        }
    }
}
