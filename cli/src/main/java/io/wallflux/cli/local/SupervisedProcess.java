package io.wallflux.cli.local;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** One supervised Java process: the broker or a service. */
public final class SupervisedProcess {
    /** A process that exits sooner than this has failed to start. */
    private static final Duration START_TIME = Duration.ofSeconds(20);

    private static final long LONGEST_LOG = 20_000_000;
    private static final int LONGEST_PAUSE_SECONDS = 30;
    private static final int TAIL_LINES = 15;

    private final String name;
    private final int port;
    private final ProcessBuilder builder;
    private final DataDirectory directory;
    private final BooleanSupplier readiness;
    private @Nullable Process process;
    private Instant started = Instant.EPOCH;
    private int failedStarts;

    SupervisedProcess(
            String name,
            int port,
            List<String> javaArguments,
            Map<String, String> environment,
            DataDirectory directory,
            BooleanSupplier readiness) {
        this.name = name;
        this.port = port;
        this.directory = directory;
        this.readiness = readiness;
        // Ctrl-C reaches every process of the terminal. Children ignore it, so that they can be stopped in order.
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        List<String> command = new ArrayList<>(List.of("sh", "-c", "trap '' INT HUP; exec \"$@\"", name, java));
        command.addAll(List.of(
                "-XX:+UseSerialGC", "-XX:+ExitOnOutOfMemoryError", "-Djava.io.tmpdir=" + directory.scratch(name)));
        command.addAll(javaArguments);
        builder = new ProcessBuilder(command)
                .directory(directory.root().toFile())
                .redirectErrorStream(true)
                .redirectOutput(ProcessBuilder.Redirect.appendTo(log().toFile()));
        builder.environment().putIfAbsent("MALLOC_ARENA_MAX", "2");
        builder.environment().put("WALLFLUX_SUPERVISED", "true");
        builder.environment().putAll(environment);
    }

    /** Has a command such as {@code taskset -c 0} run it. */
    public SupervisedProcess under(String... command) {
        builder.command().addAll(0, List.of(command));
        return this;
    }

    public ProcessHandle handle() {
        return Objects.requireNonNull(process).toHandle();
    }

    public String name() {
        return name;
    }

    public Path log() {
        return directory.log(name);
    }

    Description describe() {
        return new Description(name, process == null ? 0 : process.pid(), port);
    }

    public void start() throws IOException {
        if (Files.exists(log()) && Files.size(log()) > LONGEST_LOG) {
            Files.move(log(), log().resolveSibling(name + ".log.1"), StandardCopyOption.REPLACE_EXISTING);
        }
        DataDirectory.delete(directory.scratch(name));
        Files.createDirectories(directory.scratch(name));
        process = builder.start();
        started = Instant.now();
    }

    public boolean isAlive() {
        return process != null && process.isAlive();
    }

    public boolean isReady() {
        return isAlive() && readiness.getAsBoolean();
    }

    /** Says when to start again after an exit: at once if it was killed, and ever later if it keeps failing. */
    Exit recordExit() {
        int status = Objects.requireNonNull(process).exitValue();
        boolean killed = status > 128;
        failedStarts = killed || Instant.now().isAfter(started.plus(START_TIME)) ? 0 : failedStarts + 1;
        long pause = failedStarts == 0 ? 0 : Math.min(LONGEST_PAUSE_SECONDS, 1L << Math.min(failedStarts - 1, 10));
        return new Exit(status, failedStarts, Instant.now().plusSeconds(pause));
    }

    public void askToStop() {
        if (process != null) {
            process.destroy();
        }
    }

    /** Waits for the process to end, and kills it at the deadline. */
    public void awaitStop(Instant deadline) throws InterruptedException {
        if (process != null
                && !process.waitFor(Duration.between(Instant.now(), deadline).toMillis(), TimeUnit.MILLISECONDS)) {
            process.destroyForcibly().waitFor();
        }
    }

    /** The end of the log, without the frames of stack traces. */
    public String logTail() throws IOException {
        List<String> lines = new String(Files.readAllBytes(log()), StandardCharsets.UTF_8)
                .lines()
                .filter(line -> !line.startsWith("\t"))
                .toList();
        return String.join("\n", lines.subList(Math.max(0, lines.size() - TAIL_LINES), lines.size()));
    }

    record Description(String name, long pid, int port) {}

    record Exit(int status, int failuresInARow, Instant restartAt) {}
}
