package io.wallflux.thermal.monitoring;

import static io.wallflux.thermal.monitoring.Watcher.DAY;
import static io.wallflux.thermal.monitoring.Watcher.HOUR;
import static io.wallflux.thermal.monitoring.Watcher.hour;
import static org.assertj.core.api.Assertions.assertThat;

import io.wallflux.thermal.faults.Fault;
import io.wallflux.thermal.posterior.Status;
import io.wallflux.thermal.posterior.Warning;
import io.wallflux.thermal.series.Blocks;
import io.wallflux.thermal.series.Channel;
import io.wallflux.thermal.simulation.Build;
import io.wallflux.thermal.simulation.Simulation;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AlertsTest {
    private final Simulation wall = Simulation.of(Build.SOLID_BRICK.typical()).begin();
    private final Blocks blocks = Watcher.blocks(wall.run(Duration.ofDays(20)));
    private final Watcher watcher = new Watcher();

    @ParameterizedTest
    @ValueSource(ints = {HOUR, DAY, 7 * DAY})
    void aSensorThatFlickersIsRaisedOnceAndClearedOnceAtAnyCadence(int every) {
        watcher.faults = List.of(stuck(10, 11), stuck(50, 60), stuck(62, 80), stuck(130, 140));
        watcher.roll(blocks.slice(0, 10 * DAY), every);
        assertThat(watcher.story()).containsExactly("+sensor-stuck", "-sensor-stuck", "+sensor-stuck", "-sensor-stuck");
        assertThat(watcher.alerts).extracting(Alert::time).containsExactly(hour(53), hour(86), hour(133), hour(146));
        assertThat(watcher.alerts).extracting(Alert::channel).containsOnly(Channel.T_EXT);
    }

    @Test
    void aSilentSensorThatHasLeftTheWindowIsNotCleared() {
        watcher.faults = List.of(new Fault(Channel.Q_EXT, Fault.Kind.SILENT, hour(24), hour(48), 0, true));
        watcher.feed(days(0, 2));
        watcher.faults = List.of();
        Blocks later = days(3, 10);
        watcher.feed(new Blocks(later.span(), Map.of(Channel.Q_INT, later.get(Channel.Q_INT))));
        assertThat(watcher.story()).containsExactly("+sensor-silent");
        watcher.feed(days(4, 11));
        assertThat(watcher.story()).containsExactly("+sensor-silent", "-sensor-silent");
    }

    @Test
    void aWallThatStopsSendingIsRaisedOnceAndClearedByANewerWindow() {
        watcher.take(Monitor.silence(watcher.state)).feed(days(0, 1));
        watcher.take(Monitor.silence(watcher.state))
                .take(Monitor.silence(watcher.state))
                .feed(days(0, 1));
        assertThat(watcher.story()).containsExactly("+sensor-silent");
        assertThat(watcher.feed(days(0, 2)).story()).containsExactly("+sensor-silent", "-sensor-silent");
    }

    @Test
    void aReversedPlateIsNotClearedByAWindowThatCannotTell() {
        watcher.warnings = List.of(new Warning("reversed-plate", "q_ext seems to be reversed."));
        watcher.feed(days(0, 2)).feed(days(0, 3));
        watcher.warnings = List.of();
        watcher.status = Status.UNIDENTIFIABLE;
        assertThat(watcher.feed(days(0, 5)).story()).containsExactly("+sensor-reversed");
        watcher.status = Status.PROVISIONAL;
        assertThat(watcher.feed(days(0, 6)).story()).containsExactly("+sensor-reversed", "-sensor-reversed");
        assertThat(watcher.alerts).extracting(Alert::channel).containsOnly(Channel.Q_EXT);
    }

    @Test
    void convergenceOutlastsAFewPoorWindows() {
        for (int day = 1; day <= 19; day++) {
            watcher.status = day == 3 || day == 5 ? Status.CONVERGED : Status.PROVISIONAL;
            watcher.feed(days(Math.max(0, day - 7), day));
        }
        assertThat(watcher.story()).containsExactly("+converged", "-converged");
        assertThat(watcher.alerts).extracting(Alert::time).containsExactly(hour(3 * 24), hour(19 * 24));
    }

    @Test
    void worseThanDesignNeedsMoreThanCalibrationCouldExplainAndClearsOnlyAtTheDesign() {
        double u = wall.truth().u();
        watcher.designU = 0.97 * u;
        assertThat(watcher.feed(days(0, 10)).alerts).isEmpty();
        watcher.designU = 0.8 * u;
        watcher.feed(days(0, 10));
        watcher.designU = 0.97 * u;
        assertThat(watcher.feed(days(0, 10)).story()).containsExactly("+worse-than-design");
        assertThat(watcher.alerts.get(0).change()).isBetween(0.23, 0.27);
        watcher.designU = 1.02 * u;
        assertThat(watcher.feed(days(0, 10)).story()).containsExactly("+worse-than-design", "-worse-than-design");
    }

    @Test
    void aShortCampaignIsJudgedByItsPosteriorOnceThatHasConverged() {
        watcher.designU = 1.5;
        assertThat(watcher.feed(days(0, 2)).alerts).isEmpty();
        watcher.status = Status.CONVERGED;
        assertThat(watcher.feed(days(0, 2)).story()).containsExactly("+converged", "+worse-than-design");
    }

    private Blocks days(int from, int to) {
        return blocks.slice(from * DAY, to * DAY);
    }

    private Fault stuck(int fromHour, int toHour) {
        Arrays.fill(blocks.get(Channel.T_EXT), fromHour * HOUR, toHour * HOUR, Double.NaN);
        return new Fault(Channel.T_EXT, Fault.Kind.STUCK, hour(fromHour), hour(toHour), 0, false);
    }
}
