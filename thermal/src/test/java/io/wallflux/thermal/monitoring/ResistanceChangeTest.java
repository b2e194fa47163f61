package io.wallflux.thermal.monitoring;

import static io.wallflux.thermal.monitoring.MonitorDriver.DAY;
import static io.wallflux.thermal.monitoring.MonitorDriver.HOUR;
import static io.wallflux.thermal.monitoring.MonitorDriver.blocks;
import static io.wallflux.thermal.monitoring.MonitorDriver.hour;
import static io.wallflux.thermal.monitoring.MonitorStateTest.steady;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.wallflux.thermal.Inference;
import io.wallflux.thermal.series.Blocks;
import io.wallflux.thermal.series.Channel;
import io.wallflux.thermal.series.Readings;
import io.wallflux.thermal.series.Traces;
import io.wallflux.thermal.settings.Amendments;
import io.wallflux.thermal.settings.DeclaredChange;
import io.wallflux.thermal.settings.Layer;
import io.wallflux.thermal.simulation.Build;
import io.wallflux.thermal.simulation.Sensors;
import io.wallflux.thermal.simulation.Simulation;
import io.wallflux.thermal.window.Preparation;
import io.wallflux.thermal.window.Window;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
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
        MonitorDriver live = new MonitorDriver().roll(blocks, 6 * HOUR);

        assertThat(live.alertKeys()).containsExactly("+resistance-changed");
        Alert alert = live.alerts.get(0);
        assertThat(alert.change()).isCloseTo(-0.2, within(0.04));
        assertThat(alert.since()).isCloseTo(hour(12 * 24), within(12, ChronoUnit.HOURS));
        assertThat(alert.time()).isBefore(hour(17 * 24));
        assertThat(live.longRun.since()).isEqualTo(alert.since());
        assertThat(live.longRun.r().value()).isCloseTo(wall.truth().r(), withinPercentage(3));
        for (MonitorDriver other :
                List.of(new MonitorDriver().roll(blocks, DAY + 7), new MonitorDriver().feed(blocks))) {
            assertThat(other.alertKeys()).isEqualTo(live.alertKeys());
            assertThat(other.state.findings()).isEqualTo(live.state.findings());
        }
    }

    @Test
    void aChangeShowsAsSuspectedBeforeItIsRaisedAndTheLongRunWaitsAtItsDate() {
        Readings before = days(40);
        double formerR = wall.truth().r();
        MonitorDriver monitor = new MonitorDriver().feed(blocks(before, scaled(0.8, 2)));

        SuspectedChange suspected = monitor.state.findings().suspected();
        assertThat(monitor.alerts).isEmpty();
        assertThat(suspected.change()).isCloseTo(-0.2, within(0.06));
        assertThat(suspected.probability()).isGreaterThan(0.9);
        assertThat(suspected.since()).isCloseTo(hour(40 * 24), within(12, ChronoUnit.HOURS));
        assertThat(monitor.longRun.r().value()).isCloseTo(formerR, withinPercentage(3));
    }

    @Test
    void hoursThatArriveLateEndInTheSameFindings() {
        Blocks blocks = blocks(days(12), scaled(0.8, 10));
        Blocks patchy = blocks.slice(0, blocks.size());
        Arrays.fill(patchy.get(Channel.Q_INT), 2 * DAY, 21 * DAY, Double.NaN);

        MonitorDriver late = new MonitorDriver()
                .feed(blocks.slice(20 * DAY, 22 * DAY))
                .feed(patchy)
                .feed(blocks);

        assertThat(late.state.findings())
                .isEqualTo(new MonitorDriver().feed(blocks).state.findings());
        assertThat(late.state.changeAlert()).isNotNull();
    }

    @Test
    void aChangeThatCameAndWentBeforeTheKnownReadingsIsRecordedButIsNoNews() {
        Blocks blocks = blocks(days(10), scaled(0.8, 50));

        MonitorDriver monitor =
                new MonitorDriver().feed(blocks.slice(55 * DAY, 60 * DAY)).feed(blocks);

        assertThat(monitor.alerts).isEmpty();
        assertThat(monitor.state.findings().changes()).singleElement().satisfies(change -> {
            assertThat(change.source()).isEqualTo(RecordedChange.Source.DETECTED);
            assertThat(change.after().r().value() / change.before().r().value()).isCloseTo(0.8, within(0.03));
        });
    }

    @Test
    void declaringAChangeWithdrawsItsAlertAndTakingThatBackRaisesItAgain() {
        Blocks blocks = blocks(days(12), scaled(0.8, 6));
        MonitorDriver monitor = new MonitorDriver().feed(blocks);
        Findings detected = monitor.state.findings();

        monitor.amend(new Amendments(List.of(), List.of(), List.of(new DeclaredChange(hour(12 * 24), "Wet"))))
                .feed(blocks);

        assertThat(monitor.alertKeys()).containsExactly("+resistance-changed", "-resistance-changed");
        assertThat(monitor.alerts.get(1).message()).isEqualTo(Monitor.WITHDRAWN);
        assertThat(monitor.longRun.since()).isEqualTo(hour(12 * 24));
        assertThat(monitor.state.findings().changes())
                .extracting(RecordedChange::source, RecordedChange::note)
                .containsExactly(tuple(RecordedChange.Source.DECLARED, "Wet"));

        assertThat(monitor.amend(Amendments.NONE).feed(blocks).state.findings()).isEqualTo(detected);
        assertThat(monitor.alertKeys()).endsWith("+resistance-changed");
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aStepAtAChangeOfMappingIsTheSensorsAndNotTheWalls(boolean uncorrected) {
        Blocks blocks = blocks(days(20));
        double[] flux = blocks.get(Channel.Q_INT);
        Arrays.setAll(flux, i -> i < 12 * DAY ? 1.2 * flux[i] : flux[i]);
        MonitorDriver monitor = new MonitorDriver();
        monitor.mappings = List.of(new MappingChange(hour(12 * 24), uncorrected));

        monitor.roll(blocks, DAY);

        assertThat(monitor.alerts).isEmpty();
        assertThat(monitor.state.findings().changes())
                .extracting(RecordedChange::source)
                .containsExactly(RecordedChange.Source.SENSOR);
        assertThat(monitor.longRun.u().value()).isCloseTo(wall.truth().u(), withinPercentage(3));
    }

    @Test
    void thePosteriorRestsOnlyOnWhatCameAfterADetectedChange() {
        Readings all = Traces.joined(List.of(days(12), scaled(0.7, 4)));
        MonitorDriver monitor = new MonitorDriver().feed(blocks(all));

        Window window = Monitor.since(
                monitor.state.findings().lastChange(),
                Preparation.prepare(all.between(hour(9 * 24), hour(16 * 24)), monitor.settings));

        assertThat(window.span().start()).isEqualTo(monitor.alerts.get(0).since());
        assertThat(Inference.fit(window, monitor.settings).posterior().r().value())
                .isCloseTo(wall.truth().r(), withinPercentage(4));
    }

    @Test
    void degreeDaysComeOnceTheWallHasAYear() {
        MonitorDriver monitor = new MonitorDriver().feed(withAirProbes(steady(0, 330, 30)));
        assertThat(monitor.state.findings().degreeDays()).isNull();

        monitor.feed(withAirProbes(steady(330, 368, 30)));

        assertThat(monitor.state.findings().degreeDays()).isCloseTo(15 * 365.25, withinPercentage(0.1));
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
    void aSmallChangeAndItsEndAreBothFoundWithAirProbes() {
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
        // A fifth of 1/K is left for R, which so falls by 1 − 90/120.
        assertThat(monitor.alerts.get(0).message()).startsWith("The resistance fell by about 25 %, from 0.0333 to 0.0");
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
    void gapsInTheFluxOfAHeavyWallLeaveTheLongRunRight() {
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
        Blocks blocks = steady(0, 3, 30);

        assertThat(new MonitorDriver().feed(blocks.slice(0, 59 * HOUR)).longRun).isNull();
        assertThat(new MonitorDriver().feed(blocks.slice(0, 60 * HOUR)).longRun.days())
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
    void aWallWithNoPlateHasNoLongRunAndOneWithOnlyTheOutsidePlateHas() {
        Blocks blocks = steady(0, 5, 30);
        Map<Channel, double[]> values = new EnumMap<>(blocks.values());
        double[] flux = values.remove(Channel.Q_INT);
        MonitorDriver monitor = new MonitorDriver().feed(new Blocks(blocks.span(), values));
        assertThat(monitor.longRun).isNull();

        values.put(Channel.Q_EXT, flux);

        assertThat(monitor.feed(new Blocks(blocks.span(), values)).longRun.r().value())
                .isCloseTo(0.5, withinPercentage(0.01));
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
