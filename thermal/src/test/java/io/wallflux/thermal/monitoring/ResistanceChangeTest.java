package io.wallflux.thermal.monitoring;

import static io.wallflux.thermal.monitoring.Watcher.DAY;
import static io.wallflux.thermal.monitoring.Watcher.HOUR;
import static io.wallflux.thermal.monitoring.Watcher.blocks;
import static io.wallflux.thermal.monitoring.Watcher.hour;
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
import org.junit.jupiter.api.Test;

class ResistanceChangeTest {
    private final Simulation wall = Simulation.of(Build.FILLED_CAVITY.varied(4))
            .sensors(Sensors.surface(1))
            .seed(4)
            .begin();

    @Test
    void aWetWallIsFlaggedOnceWithItsSizeAndDateWhateverTheCadence() {
        Blocks blocks = blocks(days(12), scaled(0.8, 10));
        Watcher hourly = new Watcher().roll(blocks, HOUR);

        assertThat(hourly.story()).containsExactly("+resistance-changed");
        Alert alert = hourly.alerts.get(0);
        assertThat(alert.change()).isCloseTo(-0.2, within(0.04));
        assertThat(alert.since()).isCloseTo(hour(12 * 24), within(12, ChronoUnit.HOURS));
        assertThat(alert.time()).isBefore(hour(17 * 24));
        assertThat(hourly.longRun.since()).isEqualTo(alert.since());
        assertThat(hourly.longRun.r().value()).isCloseTo(wall.truth().r(), withinPercentage(3));
        for (Watcher other : List.of(new Watcher().roll(blocks, DAY + 7), new Watcher().feed(blocks))) {
            assertThat(other.alerts).isEqualTo(hourly.alerts);
            assertThat(other.state).isEqualTo(hourly.state);
        }
    }

    @Test
    void repeatedAndOlderWindowsChangeNothing() {
        Blocks blocks = blocks(days(12), scaled(0.8, 10));
        Watcher watcher = new Watcher().feed(blocks);
        MonitorState before = watcher.state;
        watcher.feed(blocks).roll(blocks, DAY);
        assertThat(watcher.story()).containsExactly("+resistance-changed");
        assertThat(watcher.state).isEqualTo(before);
    }

    @Test
    void dataThatArriveLateEndInTheSameState() {
        Blocks blocks = blocks(days(12), scaled(0.8, 10));
        Blocks patchy = blocks.slice(0, blocks.size());
        Arrays.fill(patchy.get(Channel.Q_INT), 2 * DAY, 21 * DAY, Double.NaN);
        Watcher late = new Watcher()
                .feed(blocks.slice(20 * DAY, 22 * DAY))
                .feed(patchy)
                .feed(blocks);
        assertThat(late.state).isEqualTo(new Watcher().feed(blocks).state);
    }

    @Test
    void theAlertClearsWhenTheWallHasDried() {
        Watcher watcher = new Watcher().roll(blocks(days(10), scaled(0.8, 10), scaled(1.25, 10)), DAY);
        assertThat(watcher.story()).containsExactly("+resistance-changed", "-resistance-changed");
        assertThat(watcher.alerts.get(1).message()).contains("former value");
    }

    @Test
    void aRetrofitIsAcceptedAfterAMonthWithItsWholeSize() {
        Readings before = days(10);
        double formerR = wall.truth().r();
        List<Layer> layers = new ArrayList<>(wall.layers());
        layers.add(new Layer(2.5, 3000));
        wall.change(layers);
        Watcher watcher = new Watcher().roll(blocks(before, days(40)), DAY);
        assertThat(watcher.story()).containsExactly("+resistance-changed", "-resistance-changed");
        assertThat(watcher.alerts.get(1).change()).isCloseTo(2.5 / formerR, withinPercentage(10));
    }

    @Test
    void aDayOfDisturbanceAndAGapAreNoChange() {
        Blocks blocks = blocks(days(30));
        double[] flux = blocks.get(Channel.Q_INT);
        Arrays.setAll(flux, i -> i / DAY == 10 ? 2 * flux[i] : flux[i]);
        Arrays.fill(blocks.get(Channel.T_EXT), 18 * DAY, 21 * DAY, Double.NaN);
        assertThat(new Watcher().roll(blocks, DAY).alerts).isEmpty();
    }

    @Test
    void aPlateTurnedOverIsNoChangeOfTheWall() {
        Blocks blocks = blocks(days(30));
        double[] flux = blocks.get(Channel.Q_INT);
        Arrays.setAll(flux, i -> i / DAY / 10 == 1 ? -flux[i] : flux[i]);
        Watcher watcher = new Watcher().roll(blocks, DAY);
        assertThat(watcher.alerts).isEmpty();
        assertThat(watcher.longRun.u().value()).isCloseTo(wall.truth().u(), withinPercentage(3));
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
        Watcher watcher = new Watcher().roll(blocks, 7 * DAY);
        assertThat(watcher.alerts).isEmpty();
        assertThat(watcher.longRun.u().value()).isCloseTo(year.truth().u(), withinPercentage(1));
        assertThat(watcher.state.toBytes().length).isLessThan(5000);
    }

    @Test
    void blocksThatDoNotDivideAnHourOrLackAChannelAreTaken() {
        double[] ones = new double[200];
        Arrays.fill(ones, 1);
        double[] warm = Arrays.stream(ones).map(one -> 11).toArray();
        Span span = Span.of(hour(0).plusSeconds(2700), 2700, ones.length);
        Watcher watcher = new Watcher().feed(new Blocks(span, Map.of(Channel.T_INT, warm, Channel.T_EXT, ones)));
        assertThat(watcher.longRun).isNull();
        watcher.feed(new Blocks(span, Map.of(Channel.T_INT, warm, Channel.T_EXT, ones, Channel.Q_EXT, warm)));
        assertThat(watcher.longRun.r().value()).isCloseTo(10.0 / 11, withinPercentage(0.01));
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
