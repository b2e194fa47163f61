package io.wallflux.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.wallflux.testing.TestFiles;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DocsTest {
    @Test
    void theLibraryExampleRunsOnThermalAndItsOwnDependenciesAlone(@TempDir Path directory) throws IOException {
        String source = matches(
                        "(?s)```java\n(.*?)```", Program.read(TestFiles.root().resolve("docs/library.md")))
                .get(0);
        Path example = Files.writeString(directory.resolve("Example.java"), source);
        String classPath = list("cli/target/lib").stream()
                .filter(jar -> jar.getFileName()
                        .toString()
                        .matches("(thermal|ejml|commons-math3|solarpositioning|jspecify)-.*"))
                .map(Path::toString)
                .collect(Collectors.joining(File.pathSeparator));

        String out = Program.run(
                        Program.java("-cp", classPath, example.toString()).toArray())
                .succeeded()
                .out();

        List<Double> trueAndMeasured =
                matches(" U: ([\\d.]+)", out).stream().map(Double::valueOf).toList();
        assertThat(trueAndMeasured.get(1)).isCloseTo(trueAndMeasured.get(0), withinPercentage(5));
    }

    @Test
    void everyLinkLeadsSomewhereAndTheReadmeListsEveryPage() throws IOException {
        Path readme = TestFiles.root().resolve("README.md");
        List<Path> pages = list("docs").stream()
                .filter(page -> page.toString().endsWith(".md"))
                .toList();

        assertThat(pages)
                .allSatisfy(page -> assertThat(Program.read(readme)).contains("(docs/" + page.getFileName() + ")"));
        assertThat(Stream.concat(pages.stream(), Stream.of(readme)))
                .allSatisfy(page -> assertThat(matches("]\\((?!https?:)([^)\\s]+)\\)", withoutCode(page)))
                        .allSatisfy(link -> assertLeadsSomewhere(page, link)));
    }

    /** Brackets in an example file are no link. */
    private static String withoutCode(Path page) {
        return Program.read(page).replaceAll("(?s)```.*?```", "");
    }

    private static void assertLeadsSomewhere(Path page, String link) {
        String[] fileAndHeading = link.split("#", 2);
        Path target = fileAndHeading[0].isEmpty() ? page : page.resolveSibling(fileAndHeading[0]);
        assertThat(target).as("%s in %s", link, page).exists();
        if (fileAndHeading.length == 2) {
            assertThat(matches("(?m)^#+ (.*)$", Program.read(target)))
                    .map(heading -> heading.toLowerCase(Locale.ROOT)
                            .replaceAll("[^\\w -]", "")
                            .replace(' ', '-'))
                    .as("%s in %s", link, page)
                    .contains(fileAndHeading[1]);
        }
    }

    private static List<String> matches(String pattern, String text) {
        return Pattern.compile(pattern)
                .matcher(text)
                .results()
                .map(match -> match.group(1))
                .toList();
    }

    private static List<Path> list(String directory) throws IOException {
        try (Stream<Path> files = Files.list(TestFiles.root().resolve(directory))) {
            return files.toList();
        }
    }
}
