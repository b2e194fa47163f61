package io.wallflux.testing;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** What each release offered and stored, frozen under {@code releases/}. */
public final class Releases {
    private Releases() {}

    public static List<Path> directories() throws IOException {
        try (Stream<Path> entries = Files.list(TestFiles.root().resolve("releases"))) {
            List<Path> releases = entries.filter(Files::isDirectory).sorted().toList();
            assertFalse(releases.isEmpty(), "releases/ holds no release");
            return releases;
        }
    }

    /** Asserts that every line of every release's list of this name is among today's. */
    public static void assertKept(String list, Set<String> today) throws IOException {
        for (Path release : directories()) {
            List<String> lost = new ArrayList<>(Files.readAllLines(release.resolve(list)));
            assertFalse(lost.isEmpty(), release.resolve(list) + " is empty");
            lost.removeAll(today);
            assertTrue(
                    lost.isEmpty(), "Gone or changed since " + release.resolve(list) + ":\n" + String.join("\n", lost));
        }
    }
}
