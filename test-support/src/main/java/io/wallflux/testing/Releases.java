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
            assertKept(release.resolve(list), today);
        }
    }

    public static void assertKept(Path list, Set<String> today) throws IOException {
        List<String> lost = new ArrayList<>(Files.readAllLines(list));
        assertFalse(lost.isEmpty(), list + " is empty");
        lost.removeAll(today);
        Path superseded = list.resolveSibling("superseded.txt");
        if (Files.exists(superseded)) {
            lost.removeAll(Files.readAllLines(superseded));
        }
        assertTrue(lost.isEmpty(), "Gone or changed since " + list + ":\n" + String.join("\n", lost));
    }
}
