package io.wallflux.thermal.monitoring;

import static io.wallflux.thermal.monitoring.MonitorDriver.DAY;
import static io.wallflux.thermal.monitoring.MonitorDriver.HOUR;
import static io.wallflux.thermal.monitoring.MonitorDriver.blocks;
import static io.wallflux.thermal.monitoring.MonitorDriver.hour;
import static io.wallflux.thermal.monitoring.MonitorStateTest.steady;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.wallflux.thermal.series.Blocks;
import io.wallflux.thermal.series.Channel;
import io.wallflux.thermal.series.Readings;
import io.wallflux.thermal.series.Span;
import io.wallflux.thermal.settings.Layer;
import io.wallflux.thermal.simulation.Build;
import io.wallflux.thermal.simulation.Sensors;
import io.wallflux.thermal.simulation.Simulation;
import io.wallflux.thermal.simulation.Weather;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ResistanceChangeTest {
    private final Simulation wall = Simulation.of(Build.FILLED_CAVITY.varied(4))
            .sensors(Sensors.surface(1))
            .seed(4)
            .begin();

    @Test
    void aWetWallIsFlaggedOnceWithItsSizeAndDateWhateverTheCadence() {
        Blocks blocks = blocks(days(12), scaled(0.8, 10));
        MonitorDriver hourly = new MonitorDriver().roll(blocks, HOUR);

        assertThat(hourly.alertKeys()).containsExactly("+resistance-changed");
        Alert alert = hourly.alerts.get(0);
        assertThat(alert.change()).isCloseTo(-0.2, within(0.04));
        assertThat(alert.since()).isCloseTo(hour(12 * 24), within(12, ChronoUnit.HOURS));
        assertThat(alert.time()).isBefore(hour(17 * 24));
        assertThat(hourly.longRun.since()).isEqualTo(alert.since());
        assertThat(hourly.longRun.r().value()).isCloseTo(wall.truth().r(), withinPercentage(3));
        for (MonitorDriver other :
                List.of(new MonitorDriver().roll(blocks, DAY + 7), new MonitorDriver().feed(blocks))) {
            assertThat(other.alerts).isEqualTo(hourly.alerts);
            assertThat(other.state).isEqualTo(hourly.state);
        }
    }

    @Test
    void repeatedAndOlderWindowsChangeNothing() {
        Blocks blocks = blocks(days(12), scaled(0.8, 10));
        MonitorDriver monitor = new MonitorDriver().feed(blocks);
        MonitorState before = monitor.state;
        monitor.feed(blocks).roll(blocks, DAY);
        assertThat(monitor.alertKeys()).containsExactly("+resistance-changed");
        assertThat(monitor.state).isEqualTo(before);
    }

    @Test
    void dataThatArriveLateEndInTheSameState() {
        Blocks blocks = blocks(days(12), scaled(0.8, 10));
        Blocks patchy = blocks.slice(0, blocks.size());
        Arrays.fill(patchy.get(Channel.Q_INT), 2 * DAY, 21 * DAY, Double.NaN);
        MonitorDriver late = new MonitorDriver()
                .feed(blocks.slice(20 * DAY, 22 * DAY))
                .feed(patchy)
                .feed(blocks);
        assertThat(late.state).isEqualTo(new MonitorDriver().feed(blocks).state);
    }

    @Test
    void theAlertClearsWhenTheWallHasDried() {
        MonitorDriver monitor = new MonitorDriver().roll(blocks(days(10), scaled(0.8, 10), scaled(1.25, 10)), DAY);
        assertThat(monitor.alertKeys()).containsExactly("+resistance-changed", "-resistance-changed");
        assertThat(monitor.alerts.get(1).message()).contains("former value");
    }

    @Test
    void aRetrofitIsAcceptedAfterAMonthWithItsWholeSize() {
        Readings before = days(10);
        double formerR = wall.truth().r();
        List<Layer> layers = new ArrayList<>(wall.layers());
        layers.add(new Layer(2.5, 3000));
        wall.change(layers);
        MonitorDriver monitor = new MonitorDriver().roll(blocks(before, days(40)), DAY);
        assertThat(monitor.alertKeys()).containsExactly("+resistance-changed", "-resistance-changed");
        assertThat(monitor.alerts.get(1).change()).isCloseTo(2.5 / formerR, withinPercentage(10));
    }

    @Test
    void aLargeChangeInAHeavyWallIsSizedWithItsNewStorageTerms() {
        Simulation brick = Simulation.of(Build.SOLID_BRICK.typical())
                .sensors(Sensors.surface(1))
                .begin();
        Readings before = brick.run(Duration.ofDays(10));
        double formerR = brick.truth().r();
        List<Layer> layers = new ArrayList<>(brick.layers());
        layers.add(new Layer(2.5, 3000));
        brick.change(layers);
        MonitorDriver monitor = new MonitorDriver().feed(blocks(before, brick.run(Duration.ofDays(8))));
        assertThat(monitor.alerts.get(0).change()).isCloseTo(2.5 / formerR, withinPercentage(25));
    }

    @Test
    void dryingIsNotTakenForSunOnAWallWithAirProbes() {
        MonitorDriver monitor = new MonitorDriver()
                .feed(withAirProbes(steady(0, 10, 30)))
                .feed(withAirProbes(steady(10, 18, 34)))
                .feed(withAirProbes(steady(18, 28, 30)));
        assertThat(monitor.longRun.since()).isEqualTo(hour(18 * 24));
        assertThat(monitor.longRun.u().value()).isCloseTo(30.0 / 15, withinPercentage(0.1));
    }

    @Test
    void singleGlazingBetweenAirProbesKeepsAPositiveResistance() {
        // At 6 W/m²K the conventional surface resistances alone are more than the whole.
        MonitorDriver monitor =
                new MonitorDriver().feed(withAirProbes(steady(0, 10, 90))).feed(withAirProbes(steady(10, 15, 120)));
        assertThat(monitor.alerts.get(0).change()).isCloseTo(90.0 / 120 - 1, within(1e-3));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.5, -0.5})
    void aPlateThatFellOffGivesAChangeOfNoSizeAndNoLongRun(double noise) {
        Blocks blocks = blocks(days(15));
        double[] flux = blocks.get(Channel.Q_INT);
        Random random = new Random(1);
        Arrays.setAll(flux, i -> i < 10 * DAY ? flux[i] : noise * random.nextGaussian());
        MonitorDriver monitor = new MonitorDriver().feed(blocks);
        assertThat(monitor.alertKeys()).containsExactly("+resistance-changed");
        assertThat(monitor.alerts.get(0).change()).isNull();
        assertThat(monitor.longRun).isNull();
    }

    @Test
    void theHoursAfterAGapDoNotCountUntilTheLagsHaveSettled() {
        Simulation heavy = Simulation.of(Build.INSULATED_OUTSIDE.typical())
                .sensors(Sensors.surface(1))
                .begin();
        Blocks blocks = blocks(heavy.run(Duration.ofDays(14)));
        for (int day : new int[] {3, 7, 11}) {
            Arrays.fill(blocks.get(Channel.Q_INT), day * DAY, day * DAY + 14 * HOUR, Double.NaN);
        }
        assertThat(new MonitorDriver().feed(blocks).longRun.u().value())
                .isCloseTo(heavy.truth().u(), withinPercentage(2));
    }

    @Test
    void theLongRunWaitsForSixtyHoursThatCount() {
        // The first three hours start the lags, and the last has no next hour.
        Blocks blocks = steady(0, 3, 30);
        assertThat(new MonitorDriver().feed(blocks.slice(0, 63 * HOUR)).longRun).isNull();
        assertThat(new MonitorDriver().feed(blocks.slice(0, 64 * HOUR)).longRun.days())
                .isEqualTo(2.5);
    }

    @Test
    void aDayOfDisturbanceAndAGapAreNoChange() {
        Blocks blocks = blocks(days(30));
        double[] flux = blocks.get(Channel.Q_INT);
        Arrays.setAll(flux, i -> i / DAY == 10 ? 2 * flux[i] : flux[i]);
        Arrays.fill(blocks.get(Channel.T_EXT), 18 * DAY, 21 * DAY, Double.NaN);
        assertThat(new MonitorDriver().roll(blocks, DAY).alerts).isEmpty();
    }

    @Test
    void aPlateTurnedOverIsNoChangeOfTheWall() {
        Blocks blocks = blocks(days(30));
        double[] flux = blocks.get(Channel.Q_INT);
        Arrays.setAll(flux, i -> i / DAY / 10 == 1 ? -flux[i] : flux[i]);
        MonitorDriver monitor = new MonitorDriver().roll(blocks, DAY);
        assertThat(monitor.alerts).isEmpty();
        assertThat(monitor.longRun.u().value()).isCloseTo(wall.truth().u(), withinPercentage(3));
    }

    @Test
    void aSummerOfSunOnTheWallLeavesTheLongRunAlone() {
        Simulation year = Simulation.of(Build.SOLID_BRICK.typical())
                .weather(Weather.year(2))
                .sensors(Sensors.air(1))
                .begin();
        Blocks blocks = blocks(year.run(Duration.ofDays(230)));
        double[] flux = blocks.get(Channel.Q_INT);
        // From June on, the sun sends in 4 W/m² that the air probes do not see: half of the summer's flux.
        Arrays.setAll(flux, i -> i > 140 * DAY ? flux[i] - 4 : flux[i]);
        MonitorDriver monitor = new MonitorDriver().roll(blocks, 7 * DAY);
        assertThat(monitor.alerts).isEmpty();
        assertThat(monitor.longRun.u().value()).isCloseTo(year.truth().u(), withinPercentage(1));
        assertThat(monitor.state.toBytes().length).isLessThan(5000);
    }

    @Test
    void blocksThatDoNotDivideAnHourOrLackAChannelAreTaken() {
        double[] ones = new double[200];
        Arrays.fill(ones, 1);
        double[] warm = Arrays.stream(ones).map(one -> 11).toArray();
        Span span = Span.of(hour(0).plusSeconds(2700), 2700, ones.length);
        MonitorDriver monitor =
                new MonitorDriver().feed(new Blocks(span, Map.of(Channel.T_INT, warm, Channel.T_EXT, ones)));
        assertThat(monitor.longRun).isNull();
        monitor.feed(new Blocks(span, Map.of(Channel.T_INT, warm, Channel.T_EXT, ones, Channel.Q_EXT, warm)));
        assertThat(monitor.longRun.r().value()).isCloseTo(10.0 / 11, withinPercentage(0.01));
    }

    private static Blocks withAirProbes(Blocks blocks) {
        return new Blocks(
                blocks.span(),
                Map.of(
                        Channel.AIR_INT, blocks.get(Channel.T_INT),
                        Channel.AIR_EXT, blocks.get(Channel.T_EXT),
                        Channel.Q_INT, blocks.get(Channel.Q_INT)));
    }

    private Readings days(int days) {
        return wall.run(Duration.ofDays(days));
    }

    private Readings scaled(double factor, int days) {
        wall.change(wall.layers().stream()
                .map(layer -> new Layer(factor * layer.r(), layer.c()))
                .toList());
        return days(days);
    }
}
