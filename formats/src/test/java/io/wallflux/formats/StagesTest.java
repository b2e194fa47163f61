package io.wallflux.formats;

import static org.assertj.core.api.Assertions.assertThat;

import io.wallflux.testing.TestFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class StagesTest {
    private static final List<String> ORDER = List.of(
            "text",
            "time",
            "value",
            "payload",
            "file.options",
            "file.summary",
            "file.container",
            "file.table",
            "file.columns",
            "file.layout",
            "file.clock",
            "file.readings",
            "file",
            "climate",
            "definitions");
    private static final Pattern PACKAGE = Pattern.compile("io\\.wallflux\\.formats\\.([a-z.]+)(?:;|\\.[A-Z])");

    @Test
    void aPackageUsesOnlyEarlierOnes() throws IOException {
        try (Stream<Path> files = Files.walk(TestFiles.root().resolve("formats/src/main/java"))) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                // The file's own package comes first, then its imports.
                List<String> named = PACKAGE.matcher(Files.readString(file))
                        .results()
                        .map(match -> match.group(1))
                        .toList();
                assertThat(named).as(file.toString()).isSubsetOf(ORDER.subList(0, ORDER.indexOf(named.get(0)) + 1));
            }
        }
    }
}
