package io.wallflux.thermal;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.wallflux.testing.TestFiles;
import io.wallflux.thermal.series.Channel;
import io.wallflux.thermal.series.Readings;
import io.wallflux.thermal.settings.Method;
import io.wallflux.thermal.settings.Priors;
import io.wallflux.thermal.settings.Range;
import io.wallflux.thermal.settings.Settings;
import io.wallflux.thermal.window.Preparation;
import io.wallflux.thermal.window.Window;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;

/** The simulated twin of the paper's experiment, and what reference/dense.py and SciPy gave on it. */
public final class Twin {
    public static final double R = 0.3106;
    public static final double C = 320_000;
    public static final Settings PAPER = Settings.builder().method(Method.PAPER).build();

    /** The paper's own priors and noise. */
    public static final Settings AS_PUBLISHED = PAPER.toBuilder()
            .priors(new Priors(new Range(0.17, 0.36), new Range(234_000, 431_000), new Range(5, 25)))
            .fluxNoise(0.66)
            .temperatureNoise(0.01)
            .build();

    public static final Readings RAW = read("chamber-raw.csv");
    public static final Window WINDOW = Preparation.prepare(RAW, PAPER);

    private Twin() {}

    /** chamber-prepared.csv as it stands: its temperatures are already smooth. */
    public static Window prepared() {
        Window window = Preparation.prepare(read("chamber-prepared.csv"), PAPER);
        return new Window(window.blocks(), window.blocks(), window.noise(), List.of(), List.of());
    }

    public static JsonNode values() {
        return parse(String.join("", lines(TestFiles.reference("values.json"))));
    }

    public static List<String> lines(Path file) {
        try {
            return Files.readAllLines(file);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static JsonNode parse(String json) {
        try {
            return new ObjectMapper().readTree(json);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static Readings read(String name) {
        List<String> lines = lines(TestFiles.reference(name));
        String[] header = lines.get(0).split(",", -1);
        Readings.Builder readings = Readings.builder();
        for (String line : lines.subList(1, lines.size())) {
            String[] cells = line.split(",", -1);
            for (int i = 1; i < cells.length; i++) {
                readings.add(
                        Channel.ofKey(header[i]).orElseThrow(),
                        Instant.parse(cells[0]).toEpochMilli(),
                        Double.parseDouble(cells[i]));
            }
        }
        return readings.build();
    }
}
