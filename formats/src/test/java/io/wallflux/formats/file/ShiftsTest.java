package io.wallflux.formats.file;

import static io.wallflux.formats.file.Samples.rows;
import static org.assertj.core.api.Assertions.assertThat;

import io.wallflux.formats.file.options.ReadOptions;
import io.wallflux.thermal.settings.Site;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Warnings about clocks that disagree with each other, or with the sun. The readings are simulated. */
class ShiftsTest {
    private static final Instant START = Instant.parse("2026-04-13T00:00:00Z");

    @TempDir
    Path directory;

    private static String time(int step, int hoursLate) {
        return START.plusSeconds(600L * step + 3600L * hoursLate).toString();
    }

    private String assumptions(String first, String second) throws IOException {
        Files.writeString(directory.resolve("a.csv"), first);
        Files.writeString(directory.resolve("b.csv"), second);
        return String.join(
                "\n", Samples.readAll(directory, "a.csv b.csv").summary().assumptions());
    }

    @ParameterizedTest
    @CsvSource({"1, 60 min late", "-5, 5 h early", "0,"})
    void aRoomAndItsPlateShowTheirShift(int hours, String warning) throws IOException {
        Random random = new Random(1);
        double[] air = new double[432];
        double[] flux = new double[air.length];
        double surface = 19;
        for (int i = 0; i < air.length; i++) {
            air[i] = i == 0 ? 20 : 0.9 * air[i - 1] + 2 + 0.2 * random.nextGaussian();
            flux[i] = 7.7 * (air[i] - surface) + 0.3 * random.nextGaussian();
            surface += 0.05 * (air[i] - 1 - surface);
        }

        String said = assumptions(
                "time,air_int\n" + rows(432, i -> time(i, 0) + "," + air[i]),
                "time,q_int\n" + rows(400, i -> time(i, hours) + "," + flux[i]));

        if (warning == null) {
            assertThat(said).isEmpty();
        } else {
            assertThat(said).contains("b.csv looks shifted against a.csv, " + warning);
        }
    }

    @Test
    void filesThatStartAndEndWholeHoursApartArePointedOut() throws IOException {
        String inside = "time,t_int\n" + rows(30, i -> time(i, 0) + ",18");

        assertThat(assumptions(inside, "time,t_ext\n" + rows(30, i -> time(i, 2) + ",4")))
                .contains("120 min late");
        assertThat(assumptions(inside, "time,t_int\n" + rows(30, i -> time(i, 5) + ",18")))
                .isEmpty();
    }

    @Test
    void aFileWithoutAZoneIsDoubtedBesideOneInLocalTime() throws IOException {
        assertThat(assumptions("time,t_int\n2026-01-13 10:00,18\n", "time,t_ext\n2026-01-13T11:00+01:00,4\n"))
                .contains("a.csv states none");
    }

    /** In the middle of April the sun is 9° north, and solar noon at 30° E is at 10:00 UTC to within a minute. */
    @ParameterizedTest
    @CsvSource({"1, 1.0 h later", "-2, 2.0 h earlier", "0,"})
    void daylightShowsAWrongZoneThroughCloud(int hours, String warning) throws IOException {
        String file = "time,sun\n"
                + rows(400, i -> {
                    double latitude = Math.toRadians(50);
                    double declination = Math.toRadians(9);
                    double height = Math.sin(latitude) * Math.sin(declination)
                            + Math.cos(latitude) * Math.cos(declination) * Math.cos(Math.toRadians(2.5 * (i - 60)));
                    return time(i, hours) + "," + Math.round(Math.max(0, height) * (i % 144 < 60 ? 200 : 900));
                });

        List<String> said = new LoggerReader(ReadOptions.NONE, Samples.NOW, new Site(50, 30))
                .read(
                        new ByteArrayInputStream(file.getBytes(StandardCharsets.UTF_8)),
                        "sun",
                        (channel, time, value) -> {})
                .assumptions();

        if (warning == null) {
            assertThat(said).isEmpty();
        } else {
            assertThat(said).singleElement().asString().contains("shifted against the sun", warning);
        }
    }
}
