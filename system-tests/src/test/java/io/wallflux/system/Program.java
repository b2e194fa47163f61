package io.wallflux.system;

import static org.assertj.core.api.Assertions.assertThat;

import io.wallflux.testing.TestFiles;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;

/** A process that a test has started, with its output in files. Closing it stops it. */
final class Program implements AutoCloseable {
    /** Generous, since it bounds a failure and measures nothing. */
    static final Duration PATIENCE = Duration.ofSeconds(Long.getLong("wallflux.patience", 180));

    /** Processes that live for seconds gain nothing from the optimising compiler. */
    static final String QUICK_COMPILER = "-XX:TieredStopAtLevel=1";

    /** Verifying classes is a sixth of a service's start. The system that tests share still does it. */
    static final String QUICK_START =
            QUICK_COMPILER + " -XX:+UnlockDiagnosticVMOptions -XX:-BytecodeVerificationRemote";

    private final Process process;
    private final Path out;
    private final Path err;

    Program(Path directory, Map<String, String> environment, List<String> command) {
        try {
            Path logs = Files.createDirectories(TestFiles.root().resolve("system-tests/target/output"));
            out = Files.createTempFile(logs, "", ".out");
            err = Files.createTempFile(logs, "", ".err");
            ProcessBuilder builder = new ProcessBuilder(command)
                    .directory(directory.toFile())
                    .redirectOutput(out.toFile())
                    .redirectError(err.toFile());
            builder.environment().put("JAVA_OPTS", QUICK_START);
            builder.environment().put("WALLFLUX_JAVA_OPTS", QUICK_START);
            builder.environment().putAll(environment);
            process = builder.start();
            process.getOutputStream().close();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Runs a command at the top of the checkout, to its end. */
    static Program run(Object... command) {
        return new Program(
                        TestFiles.root(),
                        Map.of(),
                        Arrays.stream(command).map(String::valueOf).toList())
                .finish();
    }

    /** Runs {@code ./wallflux} to its end. */
    static Program wallflux(Object... arguments) {
        List<Object> command = new ArrayList<>(List.of(launcher()));
        command.addAll(List.of(arguments));
        return run(command.toArray());
    }

    /** The command that runs this test's own Java with these arguments. */
    static List<String> java(String... arguments) {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(), "-XX:+UseSerialGC", "-Xmx384m"));
        command.addAll(List.of(QUICK_START.split(" ", -1)));
        command.addAll(List.of(arguments));
        return command;
    }

    /** The checkout whose programs and deployment files are tested: this one, or the built one that {@code -Dwallflux.checkout} names. */
    static Path checkout() {
        return Path.of(System.getProperty("wallflux.checkout", TestFiles.root().toString()));
    }

    static Path launcher() {
        return checkout().resolve("wallflux");
    }

    static boolean isInstalled(String name) {
        return Pattern.compile(File.pathSeparator)
                .splitAsStream(System.getenv("PATH"))
                .anyMatch(directory -> Files.isExecutable(Path.of(directory, name)));
    }

    /** A new, empty directory under target/, which stays for whoever looks into a failure. */
    static Path newDirectory(String name) {
        try {
            return Files.createTempDirectory(
                    Files.createDirectories(TestFiles.root().resolve("system-tests/target/runs")), name + "-");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static String read(Path file) {
        try {
            return new String(Files.readAllBytes(file), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    Program finish() {
        if (!ends()) {
            process.destroyForcibly();
            throw new AssertionError("It did not end: " + this);
        }
        return this;
    }

    Program succeeded() {
        assertThat(status()).as("%s", this).isZero();
        return this;
    }

    int status() {
        return process.exitValue();
    }

    ProcessHandle handle() {
        return process.toHandle();
    }

    String out() {
        return read(out);
    }

    String err() {
        return read(err);
    }

    @Override
    public void close() {
        process.destroy();
        finish();
    }

    @Override
    public String toString() {
        return out() + err();
    }

    private boolean ends() {
        try {
            return process.waitFor(PATIENCE.toSeconds(), TimeUnit.SECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return false;
        }
    }
}
