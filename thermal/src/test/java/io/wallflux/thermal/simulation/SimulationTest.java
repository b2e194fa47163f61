package io.wallflux.thermal.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.wallflux.thermal.series.Channel;
import io.wallflux.thermal.series.Readings;
import io.wallflux.thermal.series.Trace;
import io.wallflux.thermal.settings.Layer;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class SimulationTest {
    private static final Duration DAY = Duration.ofDays(1);
    private static final double OMEGA = 2 * Math.PI / 86_400;

    @ParameterizedTest
    @EnumSource(Build.class)
    void aDailySineGivesTheFluxesOfTheAnalyticTransferMatrix(Build build) {
        List<Layer> layers = build.varied(3);
        Simulation simulation = Simulation.of(layers)
                .weather(Weather.regular(15, 10, Heating.STEADY))
                .noise(Noise.NONE)
                .begin();
        simulation.run(Duration.ofDays(5));
        Readings day = simulation.run(DAY);

        // Carry (temperature, flux) outward from a room with no swing and a unit flux.
        Complex flux = Complex.ONE;
        Complex temperature = new Complex(-0.13);
        for (Layer layer : layers) {
            Complex k = new Complex(0, OMEGA * layer.r() * layer.c()).sqrt();
            Complex impedance = new Complex(layer.r()).divide(k);
            Complex next = temperature
                    .multiply(k.cosh())
                    .subtract(flux.multiply(impedance).multiply(k.sinh()));
            flux = flux.multiply(k.cosh())
                    .subtract(temperature.divide(impedance).multiply(k.sinh()));
            temperature = next;
        }
        Complex inside = new Complex(5).divide(temperature.subtract(flux.multiply(0.04)));
        assertThat(harmonic(day, Channel.Q_INT).divide(inside).subtract(1).abs())
                .isLessThan(0.003);
        assertThat(harmonic(day, Channel.Q_EXT)
                        .divide(inside.multiply(flux))
                        .subtract(1)
                        .abs())
                .isLessThan(0.003);
        assertThat(StatUtils.mean(values(day, Channel.Q_INT)))
                .isCloseTo(15 * simulation.truth().u(), withinPercentage(0.01));
    }

    @Test
    void aStepInTemperatureFollowsTheFourierSeries() {
        FiniteVolumes slab = new FiniteVolumes(List.of(new Layer(0.3, 300_000)), 0, 0, 0, 0);
        for (int seconds = 10; seconds <= 18_000; seconds += 10) {
            slab.step(10, 1, 0);
        }
        double inside = 1;
        double outside = 1;
        for (int n = 1; n < 20; n++) {
            double mode = 2 * Math.exp(-n * n * Math.PI * Math.PI * 18_000 / 90_000);
            inside += mode;
            outside += n % 2 == 0 ? mode : -mode;
        }
        assertThat(slab.insideFlux()).isCloseTo(inside / 0.3, withinPercentage(0.1));
        assertThat(slab.outsideFlux()).isCloseTo(outside / 0.3, withinPercentage(0.1));
    }

    @Test
    void theFirstDayIsAlreadyPeriodic() {
        Simulation simulation = Simulation.of(Build.THICK_STONE.typical())
                .weather(Weather.regular(15, 10, Heating.TIMER))
                .noise(Noise.NONE)
                .begin();
        double[] first = values(simulation.run(DAY), Channel.Q_INT);
        assertThat(values(simulation.run(DAY), Channel.Q_INT)).containsExactly(first, within(0.05));
    }

    @Test
    void readingsDependNeitherOnHowTheRunIsCutNorOnOtherSensors() {
        Simulation.Builder plan = Simulation.of(Build.FILLED_CAVITY.varied(1)).seed(1);
        double[] whole = values(plan.begin().run(DAY), Channel.Q_INT);
        Simulation parts = plan.sensors(Sensors.air(1)).begin();
        parts.run(Duration.ofMinutes(61));
        Readings rest = parts.until(Instant.parse("2026-01-13T00:00:00Z"));
        assertThat(rest.traces()).containsOnlyKeys(Channel.AIR_INT, Channel.AIR_EXT, Channel.Q_INT);
        assertThat(values(rest, Channel.Q_INT)).containsExactly(Arrays.copyOfRange(whole, 13, 288));
    }

    @Test
    void anInsulatedWallWarmsSlowlyTowardsItsNewSteadyState() {
        Layer brick = new Layer(0.33, 300_000);
        Simulation simulation = Simulation.of(List.of(brick))
                .weather(Weather.regular(15, 0, Heating.STEADY))
                .noise(Noise.NONE)
                .begin();
        simulation.change(List.of(brick, new Layer(2.5, 3000)));
        double[] flux = values(simulation.run(Duration.ofDays(12)), Channel.Q_INT);
        assertThat(flux[6]).isCloseTo(15 / 0.5, withinPercentage(1));
        assertThat(flux[flux.length - 1]).isCloseTo(15 / 3.0, withinPercentage(0.1));
        assertThat(simulation.truth().c()).isEqualTo(303_000);
    }

    @Test
    void correlatedNoiseHasItsSizeAndForgetsInAnHour() {
        double[] noise = values(
                Simulation.of(Build.SLAB.typical())
                        .weather(Weather.regular(0, 0, Heating.STEADY))
                        .noise(new Noise(0, 2, 0))
                        .begin()
                        .run(Duration.ofDays(200)),
                Channel.Q_INT);
        double variance = StatUtils.variance(noise);
        double lagged = IntStream.range(12, noise.length)
                .mapToDouble(i -> noise[i] * noise[i - 12])
                .average()
                .orElseThrow();
        assertThat(variance).isCloseTo(4, withinPercentage(8));
        assertThat(lagged / variance).isCloseTo(Math.exp(-1), within(0.04));
    }

    @Test
    void theYearHasACoolHeatedWinterAndAMildSummer() {
        assertThat(meanDifference(Weather.year(5), "2026-01-01", 45)).isBetween(10.0, 20.0);
        assertThat(meanDifference(Weather.year(5), "2026-07-01", 45)).isBetween(1.0, 6.0);
        assertThat(meanDifference(Weather.changeable(-8, 6, 5), "2026-01-01", 2000))
                .isCloseTo(-8, within(0.3));
    }

    @Test
    void recordedWeatherIsLinearBetweenReadingsAndDoesNotJumpAtItsEnds() {
        Weather weather = Weather.recorded(null, new Trace(new long[] {0, 3_600_000}, new double[] {2, 6}));
        assertThat(weather.outside(900)).isEqualTo(3);
        assertThat(weather.outside(3600)).isEqualTo(6);
        assertThat(weather.outside(-1)).isCloseTo(2, within(0.01));
        assertThat(weather.outside(3601)).isCloseTo(6, within(0.01));
    }

    @Test
    void anUnknownBuildListsTheKnownOnes() {
        assertThat(Build.ofKey("timber-frame")).isEqualTo(Build.TIMBER_FRAME);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Build.ofKey("straw"))
                .withMessageContaining("solid-brick");
    }

    private static double meanDifference(Weather weather, String date, int days) {
        long start = Instant.parse(date + "T00:00:00Z").getEpochSecond();
        return IntStream.range(0, days * 24)
                .mapToDouble(hour -> start + hour * 3600.0)
                .map(time -> weather.inside(time) - weather.outside(time))
                .average()
                .orElseThrow();
    }

    /** The daily harmonic, with its phase counted from 15 o'clock. */
    private static Complex harmonic(Readings day, Channel channel) {
        double[] values = values(day, channel);
        Complex sum = Complex.ZERO;
        for (int i = 0; i < values.length; i++) {
            sum = sum.add(new Complex(0, -OMEGA * (i * 300 - 15 * 3600)).exp().multiply(values[i]));
        }
        return sum.multiply(2.0 / values.length);
    }

    private static double[] values(Readings readings, Channel channel) {
        return readings.traces().get(channel).values();
    }
}
