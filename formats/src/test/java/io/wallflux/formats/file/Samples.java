package io.wallflux.formats.file;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import io.wallflux.formats.file.options.ReadOptions;
import io.wallflux.formats.file.options.UnreadableFileException;
import io.wallflux.formats.file.summary.FileSummary;
import io.wallflux.thermal.series.Channel;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Reads files that a test makes up, with options written as on a command line. */
final class Samples {
    static final Instant NOW = Instant.parse("2026-12-01T00:00:00Z");

    private Samples() {}

    record Reading(Channel channel, long millis, double value) {}

    record Result(FileSummary summary, List<Reading> readings) {
        List<Double> values(Channel channel) {
            return of(channel).stream().map(Reading::value).toList();
        }

        List<Instant> times(Channel channel) {
            return of(channel).stream()
                    .map(reading -> Instant.ofEpochMilli(reading.millis()))
                    .toList();
        }

        private List<Reading> of(Channel channel) {
            return readings.stream()
                    .filter(reading -> reading.channel() == channel)
                    .toList();
        }

        Map<String, Long> skipped() {
            return summary.skipped().stream()
                    .collect(Collectors.toMap(FileSummary.Skipped::reason, FileSummary.Skipped::count));
        }

        String assumptions() {
            return String.join("\n", summary.assumptions());
        }
    }

    /** A reader for options such as {@code "map t_int=T1"}. */
    static LoggerReader reader(String... options) {
        return new LoggerReader(options(options), NOW);
    }

    static ReadOptions options(String... options) {
        Map<String, List<String>> values = new HashMap<>();
        for (String option : options) {
            String[] pair = option.split(" ", 2);
            values.computeIfAbsent(pair[0], key -> new ArrayList<>()).add(pair[1]);
        }
        return ReadOptions.parse(values);
    }

    /** Reads the files in a directory that a command line names, such as {@code a.csv --file b.csv --zone UTC}. */
    static Input readAll(Path directory, String arguments) throws IOException {
        String[] sections = (" " + arguments).split(" --file ", -1);
        List<InputFile> files = new ArrayList<>();
        ReadOptions shared = ReadOptions.NONE;
        for (int i = 0; i < sections.length; i++) {
            String[] words = sections[i].split(" --", -1);
            ReadOptions options = options(Arrays.copyOfRange(words, 1, words.length));
            shared = i == 0 ? options : shared;
            for (String name : words[0].strip().split(" ", -1)) {
                if (!name.isEmpty()) {
                    files.add(new InputFile(directory.resolve(name), name, i == 0 ? ReadOptions.NONE : options));
                }
            }
        }
        return new LoggerReader(shared, NOW).readAll(files, Long.MAX_VALUE);
    }

    static Result read(String text, String... options) {
        return read(text.getBytes(UTF_8), options);
    }

    static Result read(byte[] file, String... options) {
        List<Reading> readings = new ArrayList<>();
        try {
            FileSummary summary = reader(options)
                    .read(
                            new ByteArrayInputStream(file),
                            "sample",
                            (channel, millis, value) -> readings.add(new Reading(channel, millis, value)));
            return new Result(summary, readings);
        } catch (UnreadableFileException e) {
            assertThat(readings).as("readings handed over before a refusal").isEmpty();
            throw e;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static UnreadableFileException refusal(String text, String... options) {
        return refusal(text.getBytes(UTF_8), options);
    }

    static UnreadableFileException refusal(byte[] file, String... options) {
        return assertThrows(UnreadableFileException.class, () -> read(file, options));
    }

    static String rows(int count, IntFunction<String> row) {
        return IntStream.range(0, count).mapToObj(i -> row.apply(i) + "\n").collect(Collectors.joining());
    }
}
