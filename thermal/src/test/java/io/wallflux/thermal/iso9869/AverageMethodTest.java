package io.wallflux.thermal.iso9869;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.wallflux.testing.TestFiles;
import io.wallflux.thermal.series.Blocks;
import io.wallflux.thermal.series.Channel;
import io.wallflux.thermal.series.Readings;
import io.wallflux.thermal.series.Span;
import io.wallflux.thermal.settings.Element;
import io.wallflux.thermal.settings.Layer;
import io.wallflux.thermal.settings.Settings;
import io.wallflux.thermal.simulation.Build;
import io.wallflux.thermal.simulation.Heating;
import io.wallflux.thermal.simulation.Noise;
import io.wallflux.thermal.simulation.Sensors;
import io.wallflux.thermal.simulation.Simulation;
import io.wallflux.thermal.simulation.Weather;
import io.wallflux.thermal.window.Preparation;
import java.io.IOException;
import java.nio.file.Files;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AverageMethodTest {
    private static final Instant START = Instant.parse("2026-01-12T00:00:00Z");
    private static final List<Layer> BRICK = List.of(new Layer(0.5, 300_000));

    @ParameterizedTest
    @CsvSource({"kit-wall.csv, 0.601988", "kit-window.csv, 2.712024"})
    void givesAKitsOwnUOverItsAnalysisPeriod(String file, double kitU) throws IOException {
        Readings.Builder readings = Readings.builder();
        for (String line : Files.readAllLines(TestFiles.data("measured/" + file))) {
            String[] cells = line.split(";", -1);
            if (cells.length > 5 && cells[5].equals("1")) {
                long time = Instant.parse(cells[0].replace(' ', 'T') + "Z").toEpochMilli();
                readings.add(Channel.Q_INT, time, Double.parseDouble(cells[1]))
                        .add(Channel.AIR_INT, time, Double.parseDouble(cells[2]))
                        .add(Channel.AIR_EXT, time, Double.parseDouble(cells[3]));
            }
        }
        AverageResult result = average(blocks(readings.build()), List.of());
        assertThat(result.u()).isCloseTo(kitU, withinPercentage(0.1));
        assertThat(result.r()).isNull();
    }

    @Test
    void aSteadyWallMeetsEveryCriterionAfterThreeDaysAndNotBefore() {
        AverageResult result = average(hourly(72, hour -> 5, hour -> 30), BRICK);
        assertThat(result.r()).isCloseTo(0.5, within(1e-12));
        assertThat(result.u()).isCloseTo(1 / 0.67, within(1e-12));
        assertThat(result.met()).isTrue();
        assertThat(average(hourly(71, hour -> 5, hour -> 30), BRICK).met()).isFalse();
    }

    @Test
    void eachCriterionHasTheValueWorkedOutByHand() {
        // Days of 15, 15 and 12 K at 30 W/m².
        AverageResult result = average(hourly(72, hour -> hour < 48 ? 5 : 8, hour -> 30), BRICK);
        assertThat(value(result, "last-day")).isCloseTo(1 - 14.0 / 15, within(1e-12));
        assertThat(value(result, "two-thirds")).isCloseTo(15 / 13.5 - 1, within(1e-12));
        assertThat(value(result, "stored-heat")).isCloseTo(300_000 * 1.5 / (30 * 72 * 3600), within(1e-12));
        assertThat(result.storageCorrectedR()).isCloseTo(14 / (30 - 50_000 * 3.0 / (72 * 3600)), within(1e-12));
        assertThat(result.met()).isFalse();
    }

    @Test
    void withoutLayersTheStoredHeatIsUnknownAndTheTestIsNotPassed() {
        AverageResult result = average(hourly(72, hour -> 5, hour -> 30), List.of());
        assertThat(value(result, "stored-heat")).isNull();
        assertThat(result.storageCorrectedR()).isNull();
        assertThat(result.met()).isFalse();
    }

    @ParameterizedTest
    @CsvSource({"T_INT, T_EXT, Q_INT", "AIR_INT, AIR_EXT, Q_INT", "T_INT, AIR_EXT, Q_EXT"})
    void theStorageCorrectionRemovesMostOfTheErrorOfAWarmingWall(Channel inside, Channel outside, Channel plate) {
        Weather warming = new Weather() {
            @Override
            public double inside(double seconds) {
                return 15 + (seconds - START.getEpochSecond()) / 86_400 * 0.5;
            }

            @Override
            public double outside(double seconds) {
                return (seconds - START.getEpochSecond()) / 86_400 * 0.8;
            }
        };
        Simulation simulation = Simulation.of(Build.FILLED_CAVITY.typical())
                .weather(warming)
                .sensors(Set.of(inside, outside, plate))
                .noise(Noise.NONE)
                .begin();
        AverageResult result = average(blocks(simulation.run(Duration.ofDays(10))), simulation.layers());
        double error = result.u() / simulation.truth().u() - 1;
        assertThat(Math.abs(error)).isGreaterThan(0.1);
        // The first and last days' means are nine days apart, so a tenth of a steady rise goes uncorrected.
        assertThat(result.storageCorrectedU() / simulation.truth().u() - 1).isCloseTo(error / 10, within(0.002));
    }

    @Test
    void gapsAtOneTimeOfDayAndChannelsThatStartApartLeaveNoBias() {
        Simulation simulation = Simulation.of(Build.SOLID_BRICK.typical())
                .weather(Weather.regular(12, 10, Heating.TIMER))
                .sensors(Sensors.surface(1))
                .noise(Noise.NONE)
                .begin();
        Blocks blocks = blocks(simulation.run(Duration.ofHours(4 * 24 + 7)));
        Arrays.fill(blocks.get(Channel.T_EXT), 0, 7 * 12, Double.NaN);
        for (int day = 0; day < 3; day++) {
            Arrays.fill(blocks.get(Channel.Q_INT), (day * 24 + 16) * 12, (day * 24 + 23) * 12, Double.NaN);
        }
        assertThat(average(blocks, List.of()).r()).isCloseTo(simulation.truth().r(), withinPercentage(0.1));
    }

    @Test
    void anAirProbeGivesUOnlyIfItKeepsHalfOfTheBlocks() {
        Blocks surfaces = hourly(72, hour -> 5, hour -> 30);
        Map<Channel, double[]> values = new HashMap<>(surfaces.values());
        double[] air = new double[72];
        values.put(Channel.AIR_INT, air);
        Arrays.setAll(air, hour -> hour < 36 ? 23 : Double.NaN);
        AverageResult result = average(new Blocks(surfaces.span(), values), BRICK);
        assertThat(result.r()).isCloseTo(15.0 / 30, within(1e-12));
        assertThat(result.u()).isCloseTo(1 / (18.0 / 30 + 0.04), within(1e-12));
        air[0] = Double.NaN;
        assertThat(average(new Blocks(surfaces.span(), values), BRICK)).isEqualTo(average(surfaces, BRICK));
    }

    @Test
    void aWindowIsJudgedByItsNights() {
        IntToDoubleFunction outside = hour -> 5 - 3 * Math.cos((hour - 6) * Math.PI / 12);
        IntToDoubleFunction flux = hour -> 3 * (20 - outside.applyAsDouble(hour));
        Settings window = Settings.builder().element(Element.WINDOW).build();
        assertThat(AverageMethod.of(hourly(96, outside, flux), window, List.of())
                        .met())
                .isTrue();

        IntToDoubleFunction sunlit = hour -> flux.applyAsDouble(hour) - (hour % 24 / 4 == 3 ? 60 : 0);
        AverageResult result = average(hourly(96, outside, sunlit), List.of(new Layer(0.33, 15_000)));
        assertThat(value(result, "three-nights")).isCloseTo(0, within(1e-12));
        assertThat(value(result, "night-value")).isCloseTo(45.0 / 35 - 1, within(1e-12));
        assertThat(result.met()).isFalse();
    }

    @Test
    void heatThatFlowsAgainstTheDifferenceOrIsNotMeasuredGivesNoValue() {
        assertThat(average(hourly(72, hour -> 5, hour -> -30), BRICK).u()).isNull();
        assertThat(average(hourly(72, hour -> 5, hour -> Double.NaN), BRICK).r())
                .isNull();
        assertThat(average(new Blocks(Span.of(START, 300, 0), Map.of()), BRICK).met())
                .isFalse();
    }

    private static Blocks hourly(int hours, IntToDoubleFunction outside, IntToDoubleFunction flux) {
        return new Blocks(
                Span.of(START, 3600, hours),
                Map.of(
                        Channel.T_INT,
                                IntStream.range(0, hours)
                                        .mapToDouble(hour -> 20)
                                        .toArray(),
                        Channel.T_EXT,
                                IntStream.range(0, hours).mapToDouble(outside).toArray(),
                        Channel.Q_INT,
                                IntStream.range(0, hours).mapToDouble(flux).toArray()));
    }

    private static Blocks blocks(Readings readings) {
        return Preparation.prepare(readings, Settings.DEFAULTS).blocks();
    }

    private static AverageResult average(Blocks blocks, List<Layer> layers) {
        return AverageMethod.of(blocks, Settings.DEFAULTS, layers);
    }

    private static Double value(AverageResult result, String code) {
        return result.criteria().stream()
                .filter(criterion -> criterion.code().equals(code))
                .findFirst()
                .orElseThrow()
                .value();
    }
}
