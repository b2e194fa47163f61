package io.wallflux.formats.file;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.wallflux.formats.file.options.ReadOptions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LargeFileTest {
    private static final int ROWS = 365 * 24 * 60;

    @TempDir
    Path directory;

    /** Reads each file whole, in a JVM of its own. */
    static final class SmallHeap {
        private SmallHeap() {}

        public static void main(String[] files) throws IOException {
            for (String file : files) {
                InputSummary summary = new LoggerReader(ReadOptions.NONE, Instant.parse("2026-06-01T00:00:00Z"))
                        .readAll(List.of(Path.of(file)))
                        .summary();
                System.out.println(summary.readings() + " to " + summary.last());
            }
        }
    }

    private static Stream<String> year() {
        Instant start = Instant.parse("2025-01-01T00:00:00Z");
        return Stream.concat(
                Stream.of("time,t_int,t_ext,q_int,q_ext"),
                IntStream.range(0, ROWS)
                        .mapToObj(i -> start.plusSeconds(60L * i) + ",18.25," + i % 17 + ".5,31.75,-2.5"));
    }

    @Test
    void aYearOfOneMinuteRowsIsReadInHalfThePromisedHeapAndLeavesNoFileBehind()
            throws IOException, InterruptedException {
        Path text = Files.write(directory.resolve("year.csv"), year().toList());
        int[] number = {0};
        Path book = Files.write(
                directory.resolve("year.xlsx"),
                new Workbooks()
                        .sheet("Year", year().map(line -> Workbooks.row(++number[0], line)))
                        .bytes());
        Path temporary = Files.createDirectory(directory.resolve("tmp"));

        Process process = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-Xmx128m",
                        "-XX:+UseSerialGC",
                        "-Djava.io.tmpdir=" + temporary,
                        "-cp",
                        System.getProperty("java.class.path"),
                        SmallHeap.class.getName(),
                        text.toString(),
                        book.toString())
                .redirectErrorStream(true)
                .start();
        String output = new String(process.getInputStream().readAllBytes(), UTF_8);

        assertThat(process.waitFor()).as(output).isZero();
        assertThat(output.lines().filter((4 * ROWS + " to 2025-12-31T23:59:00Z")::equals))
                .as(output)
                .hasSize(2);
        assertThat(temporary).isEmptyDirectory();
    }
}
