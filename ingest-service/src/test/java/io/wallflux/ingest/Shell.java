package io.wallflux.ingest;

import static org.assertj.core.api.Assertions.assertThat;

import io.wallflux.testing.TestFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.concurrent.TimeUnit;

/** The tools that a user would run. */
final class Shell {
    private Shell() {}

    static String path() {
        return System.getenv("PATH") + ":/usr/sbin";
    }

    static boolean has(String tool) {
        return Arrays.stream(path().split(":", -1)).anyMatch(directory -> Files.isExecutable(Path.of(directory, tool)));
    }

    static void require(String... tools) {
        for (String tool : tools) {
            TestFiles.require(has(tool), tool + " is not installed");
        }
    }

    /** Runs a script that must succeed, and returns what it printed. */
    static String run(Path directory, String script) throws IOException, InterruptedException {
        Path output = Files.createTempFile(directory, "output", ".txt");
        Process shell = new ProcessBuilder("bash", "-euo", "pipefail", "-c", script)
                .directory(directory.toFile())
                .redirectErrorStream(true)
                .redirectOutput(output.toFile())
                .start();
        try {
            assertThat(shell.waitFor(60, TimeUnit.SECONDS)).as(script).isTrue();
            assertThat(shell.exitValue())
                    .as("%s%n%s", script, Files.readString(output))
                    .isZero();
            return Files.readString(output);
        } finally {
            shell.destroy();
        }
    }
}
