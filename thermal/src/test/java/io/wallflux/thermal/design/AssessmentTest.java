package io.wallflux.thermal.design;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.wallflux.testing.TestFiles;
import io.wallflux.thermal.Inference;
import io.wallflux.thermal.posterior.Fit;
import io.wallflux.thermal.series.Channel;
import io.wallflux.thermal.series.Readings;
import io.wallflux.thermal.settings.Method;
import io.wallflux.thermal.settings.Settings;
import io.wallflux.thermal.simulation.Build;
import io.wallflux.thermal.simulation.Heating;
import io.wallflux.thermal.simulation.Noise;
import io.wallflux.thermal.simulation.Sensors;
import io.wallflux.thermal.simulation.Simulation;
import io.wallflux.thermal.simulation.Weather;
import io.wallflux.thermal.window.Preparation;
import io.wallflux.thermal.window.Window;
import java.io.IOException;
import java.nio.file.Files;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class AssessmentTest {
    private static final Settings DEFAULTS = Settings.DEFAULTS;

    @ParameterizedTest
    @EnumSource(Method.class)
    void theTwinHasThePapersFourCyclesAndAGainThatGrowsEverMoreSlowly(Method method) throws IOException {
        Readings.Builder readings = Readings.builder();
        List<Channel> channels = List.of(Channel.T_INT, Channel.T_EXT, Channel.Q_INT, Channel.Q_EXT);
        List<String> lines = Files.readAllLines(TestFiles.reference("chamber-raw.csv"));
        for (String line : lines.subList(1, lines.size())) {
            String[] cells = line.split(",", -1);
            for (int i = 0; i < channels.size(); i++) {
                readings.add(channels.get(i), Instant.parse(cells[0]).toEpochMilli(), Double.parseDouble(cells[i + 1]));
            }
        }
        Gain gain = assess(readings.build(), Settings.builder().method(method).build());

        assertThat(gain.cycles()).hasSize(4).allSatisfy(cycle -> {
            // The twin's nights are coldest at about 16:30, 17 hours into the file and then daily.
            assertThat(cycle.start().getEpochSecond() % 86_400 / 3600.0).isCloseTo(16.5, within(1.5));
            assertThat(cycle.nats()).isBetween(gain.nats() / 2, gain.nats());
        });
        assertThat(gain.byDuration()).extracting(Gain.Point::nats).isSorted();
        assertThat(gain.byDuration().get(gain.byDuration().size() - 1).nats()).isCloseTo(gain.nats(), within(0.01));
        // Two parameters whose variances fall as 1/t gain ln(115/91) nats in the last of 115 hours' days.
        assertThat(gain.natsPerDay()).isCloseTo(Math.log(115.0 / 91), within(0.1));
        assertThat(gain.advice().action()).isEqualTo(Gain.Action.STOP);
        assertThat(gain.advice().hoursRemaining()).isZero();
    }

    @Test
    void aSineGivesItsOwnCyclesAndNoneAcrossAGap() {
        Window window = Preparation.prepare(
                slab(Weather.regular(15, 8, Heating.STEADY)).begin().run(Duration.ofDays(6)), DEFAULTS);
        assertThat(TemperatureCycles.of(window)).hasSize(5).allSatisfy(cycle -> {
            assertThat(cycle.to() - cycle.from()).isCloseTo(288, within(8));
            assertThat(cycle.from() % 288).isCloseTo(3 * 12, within(6));
            assertThat(cycle.amplitude()).isCloseTo(4, within(0.05));
        });
        Arrays.fill(window.blocks().get(Channel.AIR_EXT), 60 * 12, 66 * 12, Double.NaN);
        assertThat(TemperatureCycles.of(window)).hasSize(4);
    }

    @Test
    void flatWeatherGivesNoCyclesHoweverNoisyTheProbe() {
        for (double noise : new double[] {0, 0.02, 0.5, 2}) {
            Readings readings = slab(Weather.regular(15, 0, Heating.STEADY))
                    .noise(new Noise(0.5, 0.3, noise))
                    .begin()
                    .run(Duration.ofDays(7));
            assertThat(TemperatureCycles.of(Preparation.prepare(readings, DEFAULTS)))
                    .isEmpty();
        }
    }

    @ParameterizedTest
    @EnumSource(Method.class)
    void aYoungCampaignIsToldToCoverADayAtLeast(Method method) {
        for (int minutes : new int[] {10, 60, 180, 720}) {
            Readings readings = Simulation.of(Build.SLAB.typical()).begin().run(Duration.ofMinutes(minutes));
            Gain.Advice advice =
                    assess(readings, Settings.builder().method(method).build()).advice();
            assertThat(advice.action()).isEqualTo(Gain.Action.CONTINUE);
            assertThat(advice.hoursRemaining()).isGreaterThanOrEqualTo(24 - minutes / 60.0);
        }
    }

    @Test
    void aTargetBeyondTheRollingWindowGetsNoHoursButTheWindowThatItNeeds() {
        Readings readings = Simulation.of(Build.TIMBER_FRAME.typical()).begin().run(Duration.ofDays(4));
        Settings settings = Settings.builder().target(0.008).build();
        Window window = Preparation.prepare(readings, settings);
        Fit fit = Inference.fit(window, settings);
        assertThat(Assessment.of(window, settings, fit).advice().hoursRemaining())
                .isGreaterThan(72);

        Gain.Advice rolling =
                Assessment.of(window, settings, fit, Duration.ofDays(7)).advice();
        assertThat(rolling.hoursRemaining()).isNull();
        assertThat(rolling.reason()).contains("rolls at 7 days");
        assertThat(assess(readings, Settings.builder().target(0.0005).build())
                        .advice()
                        .reason())
                .contains("would not reach it");
    }

    @Test
    void waitingDoesNotMendAReversedPlateATinyDifferenceOrAMissingPlate() {
        Readings reversed = slab(Weather.winter(1)).begin().run(Duration.ofDays(2));
        double[] flux = reversed.traces().get(Channel.Q_INT).values();
        Arrays.setAll(flux, i -> -flux[i]);
        Readings mild = slab(Weather.regular(1, 1, Heating.STEADY)).begin().run(Duration.ofDays(3));
        Readings bare = slab(Weather.winter(1))
                .sensors(Set.of(Channel.T_INT, Channel.T_EXT))
                .begin()
                .run(Duration.ofHours(6));
        for (Readings readings : List.of(reversed, mild, bare)) {
            Gain.Advice advice = assess(readings, DEFAULTS).advice();
            assertThat(advice.action()).isEqualTo(Gain.Action.CONTINUE);
            assertThat(advice.hoursRemaining()).as(advice.reason()).isNull();
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.05, 0.008, -0.05})
    void theAdviceRepeatsNeitherTheVerdictNorAWarning(double signedTarget) {
        Readings readings = Simulation.of(Build.TIMBER_FRAME.typical()).begin().run(Duration.ofDays(2));
        double[] flux = readings.traces().get(Channel.Q_INT).values();
        Arrays.setAll(flux, i -> Math.signum(signedTarget) * flux[i]);
        Settings settings = Settings.builder().target(Math.abs(signedTarget)).build();
        Window window = Preparation.prepare(readings, settings);
        Fit fit = Inference.fit(window, settings);

        assertThat(Assessment.of(window, settings, fit).advice().reason())
                .isNotBlank()
                .doesNotContain(fit.posterior().reason(), "U is known to");
    }

    private static Simulation.Builder slab(Weather weather) {
        return Simulation.of(Build.SLAB.typical()).weather(weather).sensors(Sensors.air(1));
    }

    private static Gain assess(Readings readings, Settings settings) {
        Window window = Preparation.prepare(readings, settings);
        return Assessment.of(window, settings, Inference.fit(window, settings));
    }
}
