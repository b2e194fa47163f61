package io.wallflux.testing;

import static org.junit.jupiter.api.Assertions.fail;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;

/** Where tests find the checkout, its reference files, and the measured files that are not part of it. */
public final class TestFiles {
    private TestFiles() {}

    /** The top of the checkout. */
    public static Path root() {
        Path directory = Path.of(System.getProperty("wallflux.root", "")).toAbsolutePath();
        while (directory != null && !Files.isDirectory(directory.resolve(".mvn"))) {
            directory = directory.getParent();
        }
        if (directory == null) {
            throw new IllegalStateException("Run tests inside the checkout, or set -Dwallflux.root");
        }
        return directory;
    }

    /** A file of {@code reference/}: the simulated twin of the paper's experiment, and values computed on it. */
    public static Path reference(String name) {
        return root().resolve("reference").resolve(name);
    }

    /** A file of other people's data, such as {@code measured/london-solid-wall.csv}. See {@link #require}. */
    public static Path data(String name) {
        Path file = root().resolve("../shared/data").resolve(name).normalize();
        require(Files.exists(file), file + " is absent");
        return file;
    }

    /** Skips the test where something it needs is missing, or fails it if {@code WALLFLUX_TEST_STRICT} is set. */
    public static void require(boolean present, String whatIsMissing) {
        if (!present) {
            if (System.getenv("WALLFLUX_TEST_STRICT") != null) {
                fail(whatIsMissing);
            }
            System.err.println("Skipped: " + whatIsMissing);
        }
        assumeTrue(present, whatIsMissing);
    }
}
