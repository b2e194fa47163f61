package io.wallflux.formats.climate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.wallflux.formats.file.options.UnreadableFileException;
import io.wallflux.testing.TestFiles;
import io.wallflux.thermal.series.Channel;
import io.wallflux.thermal.series.Readings;
import io.wallflux.thermal.settings.Layer;
import io.wallflux.thermal.settings.Site;
import io.wallflux.thermal.simulation.Climate;
import io.wallflux.thermal.simulation.OutdoorScene;
import io.wallflux.thermal.simulation.Simulation;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ClimateFileTest {
    @TempDir
    Path directory;

    @Test
    void readsTheSiteTheZoneAndTheHoursEndsOfALeapYear() throws IOException {
        Climate climate = ClimateFile.read(Files.write(directory.resolve("year.epw"), leapYear()));

        // Hour 10 ends at 10:00 in the file's zone, and its sky is the mean of the hour before.
        Readings first = run(climate, "2025-03-05T04:30:00Z", Duration.ofMinutes(1));
        assertThat(climate.site()).isEqualTo(new Site(28.5, 77.25));
        assertThat(first.traces().get(Channel.AIR_EXT).values()[0]).isCloseTo(20, within(0.5));
        assertThat(first.traces().get(Channel.SKY).values()[0]).isCloseTo(310.5, within(1e-6));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
                    0    | time,air_ext                                    | not an EPW file
                    0    | LOCATION,a,b,c,d,e,128,7,1,0                    | no latitude
                    8    | 2020,1,1,1,0,?,99.9,0,0,0,0,0,300,0,0,0,0,0,0,0,0,1 | Line 9 has no air temperature
                    8    | 2020,1,1,1,0,?,5,0,0,0,0,0,9999,0,0,0,0,0,0,0,0,1   | Line 9 has no horizontal infrared
                    8    | 2020,1,1,1,0,?,5                                | Line 9 has no global
                    9    | ''                                              | Line 11 should be hour 2 of day 1
                    8791 | ''                                              | 8759 hours
                    """)
    void refusesAFileWithItsNameAndTheCause(int index, String line, String cause) throws IOException {
        List<String> lines = leapYear();
        lines.set(index, line);
        Path file = Files.write(directory.resolve("bad.epw"), lines);

        assertThatThrownBy(() -> ClimateFile.read(file))
                .isInstanceOf(UnreadableFileException.class)
                .hasMessageContainingAll("bad.epw", cause);
    }

    /** A sun that came 40 minutes early would be partly lost before sunrise, and would peak before noon. */
    @ParameterizedTest
    @ValueSource(strings = {"central-france-pvgis", "sicily-pvgis", "chicago-tmy3"})
    void aRecordedYearKeepsItsSunAndCentresItOnSolarNoon(String name) throws IOException {
        Path file = TestFiles.data("weather/" + name + ".epw");
        Climate climate = ClimateFile.read(file);
        double[] sun = run(climate, "2025-01-01T00:00:00Z", Duration.ofDays(365))
                .traces()
                .get(Channel.SUN)
                .values();

        double recorded = Files.readAllLines(file).stream()
                .skip(8)
                .mapToDouble(line -> Double.parseDouble(line.split(",", -1)[13]))
                .sum();
        double total = Arrays.stream(sun).sum();
        double noon = 0;
        for (int i = 0; i < sun.length; i++) {
            noon += sun[i] / total * ((i / 4.0 + climate.site().longitude() / 15 + 24) % 24);
        }
        assertThat(total / 4).isCloseTo(recorded, withinPercentage(3));
        assertThat(noon).isCloseTo(12, within(0.2));
    }

    private static Readings run(Climate climate, String start, Duration length) {
        return Simulation.of(List.of(new Layer(1, 1000)))
                .outdoors(OutdoorScene.wall(climate, 0))
                .sensors(Set.of(Channel.AIR_EXT, Channel.SUN, Channel.SKY))
                .start(Instant.parse(start))
                .interval(Duration.ofMinutes(15))
                .begin()
                .run(length);
    }

    /** With no sun. The air has twice the hour's number in °C, and the sky 300 W/m² more than the number. */
    private static List<String> leapYear() {
        List<String> lines = new ArrayList<>(List.of("LOCATION,Town, East,-,IND,made up,0,28.5,77.25,5.5,200"));
        lines.addAll(Collections.nCopies(7, "COMMENTS"));
        for (int i = 0; i < 8784; i++) {
            LocalDateTime time = LocalDateTime.of(2020, 1, 1, 0, 0).plusHours(i);
            int hour = time.getHour() + 1;
            lines.add("2020," + time.getMonthValue() + "," + time.getDayOfMonth() + "," + hour + ",0,?," + 2 * hour
                    + ",0,0,0,0,0," + (300 + hour) + ",0,0,0,0,0,0,0,270,3");
        }
        return lines;
    }
}
