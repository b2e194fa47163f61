package io.wallflux.thermal.monitoring;

import static io.wallflux.thermal.monitoring.MonitorDriver.DAY;
import static io.wallflux.thermal.monitoring.MonitorDriver.HOUR;
import static io.wallflux.thermal.monitoring.MonitorDriver.hour;
import static org.assertj.core.api.Assertions.assertThat;

import io.wallflux.thermal.faults.Fault;
import io.wallflux.thermal.posterior.Estimate;
import io.wallflux.thermal.posterior.Status;
import io.wallflux.thermal.posterior.Warning;
import io.wallflux.thermal.posterior.WarningCode;
import io.wallflux.thermal.series.Blocks;
import io.wallflux.thermal.series.Channel;
import io.wallflux.thermal.settings.Amendments;
import io.wallflux.thermal.simulation.Build;
import io.wallflux.thermal.simulation.Simulation;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AlertsTest {
    private final Simulation wall = Simulation.of(Build.SOLID_BRICK.typical()).begin();
    private final Blocks blocks = MonitorDriver.blocks(wall.run(Duration.ofDays(20)));
    private final MonitorDriver monitor = new MonitorDriver();

    @ParameterizedTest
    @ValueSource(ints = {HOUR, DAY, 7 * DAY})
    void aSensorThatFlickersIsRaisedOnceAndClearedOnceAtAnyCadence(int every) {
        monitor.faults = List.of(stuck(10, 11), stuck(50, 60), stuck(62, 80), stuck(130, 140));
        monitor.roll(blocks.slice(0, 7 * DAY), every);
        assertThat(monitor.alertKeys())
                .containsExactly("+sensor-stuck", "-sensor-stuck", "+sensor-stuck", "-sensor-stuck");
        assertThat(monitor.alerts).extracting(Alert::time).containsExactly(hour(53), hour(86), hour(133), hour(146));
        assertThat(monitor.alerts).extracting(Alert::channel).containsOnly(Channel.T_EXT);
    }

    @Test
    void aStuckWeatherSensorRaisesItsOwnAlertAndLeavesTheLongRunEstimateAlone() {
        Map<Channel, double[]> values = new EnumMap<>(blocks.values());
        values.put(Channel.SUN, new double[blocks.size()]);
        monitor.faults = List.of(new Fault(Channel.SUN, Fault.Kind.STUCK, hour(50), hour(100), 600, false));

        monitor.roll(new Blocks(blocks.span(), values), DAY);

        assertThat(monitor.alertKeys()).containsExactly("+sensor-stuck", "-sensor-stuck");
        assertThat(monitor.alerts).extracting(Alert::channel).containsOnly(Channel.SUN);
        assertThat(monitor.longRun).isNotNull().isEqualTo(new MonitorDriver().roll(blocks, DAY).longRun);
    }

    @Test
    void aSilentSensorThatHasLeftTheWindowIsNotCleared() {
        monitor.faults = List.of(new Fault(Channel.Q_EXT, Fault.Kind.SILENT, hour(24), hour(48), 0, true));
        monitor.feed(days(0, 2));
        monitor.faults = List.of();
        Blocks later = days(3, 10);
        monitor.feed(new Blocks(later.span(), Map.of(Channel.Q_INT, later.get(Channel.Q_INT))));
        assertThat(monitor.alertKeys()).containsExactly("+sensor-silent");
        monitor.feed(days(4, 11));
        assertThat(monitor.alertKeys()).containsExactly("+sensor-silent", "-sensor-silent");
    }

    @Test
    void aSilenceIsNotWithdrawnByAWindowOfAnUploadThatDoesNotYetListIt() {
        monitor.faults = List.of(new Fault(Channel.Q_EXT, Fault.Kind.SILENT, hour(24), hour(48), 0, true));
        monitor.feed(days(0, 2));
        monitor.faults = List.of();
        Blocks longer = days(0, 3);

        monitor.feed(new Blocks(longer.span(), Map.of(Channel.Q_INT, longer.get(Channel.Q_INT))));

        assertThat(monitor.alertKeys()).containsExactly("+sensor-silent");
    }

    @Test
    void aWallThatStopsSendingIsRaisedOnceAndClearedByANewerWindow() {
        monitor.take(Monitor.silence(monitor.state)).feed(days(0, 1));
        monitor.take(Monitor.silence(monitor.state))
                .take(Monitor.silence(monitor.state))
                .feed(days(0, 1));
        assertThat(monitor.alertKeys()).containsExactly("+sensor-silent");
        assertThat(monitor.feed(days(0, 2)).alertKeys()).containsExactly("+sensor-silent", "-sensor-silent");
    }

    @Test
    void aReversedPlateIsNotClearedByAWindowThatCannotTell() {
        monitor.warnings = List.of(WarningCode.REVERSED_PLATE.warning("", Channel.Q_EXT));
        monitor.feed(days(0, 2)).feed(days(0, 3));
        monitor.warnings = List.of();
        monitor.status = Status.UNIDENTIFIABLE;
        assertThat(monitor.feed(days(0, 5)).alertKeys()).containsExactly("+sensor-reversed");
        monitor.status = Status.PROVISIONAL;
        assertThat(monitor.feed(days(0, 6)).alertKeys()).containsExactly("+sensor-reversed", "-sensor-reversed");
        assertThat(monitor.alerts).extracting(Alert::channel).containsOnly(Channel.Q_EXT);
    }

    @Test
    void aStoredWarningWithoutChannelsBlamesOnlyALonePlateAndClearsNothing() {
        monitor.warnings = List.of(new Warning("reversed-plate", ""));
        assertThat(monitor.feed(days(0, 1)).alerts).isEmpty();
        monitor.feed(
                new Blocks(days(0, 2).span(), Map.of(Channel.Q_EXT, days(0, 2).get(Channel.Q_EXT))));
        assertThat(monitor.feed(days(0, 4)).alertKeys()).containsExactly("+sensor-reversed");
        assertThat(monitor.alerts.get(0).channel()).isEqualTo(Channel.Q_EXT);
    }

    @Test
    void convergenceOutlastsAFewPoorWindows() {
        for (int day = 1; day <= 19; day++) {
            monitor.status = day == 3 || day == 5 ? Status.CONVERGED : Status.PROVISIONAL;
            monitor.feed(days(Math.max(0, day - 7), day));
        }
        assertThat(monitor.alertKeys()).containsExactly("+converged", "-converged");
        assertThat(monitor.alerts).extracting(Alert::time).containsExactly(hour(3 * 24), hour(19 * 24));
    }

    @Test
    void worseThanDesignNeedsMoreThanCalibrationCouldExplainAndFollowsTheDesignAsItIsNow() {
        double u = wall.truth().u();
        monitor.designU = 0.97 * u;
        assertThat(monitor.feed(days(0, 10)).alerts).isEmpty();

        monitor.designU = 0.8 * u;
        assertThat(monitor.amend(Amendments.NONE).feed(days(0, 10)).alertKeys()).containsExactly("+worse-than-design");
        assertThat(monitor.alerts.get(0).change()).isBetween(0.2, 0.3);

        monitor.designU = 0.97 * u;
        assertThat(monitor.amend(Amendments.NONE).feed(days(0, 10)).alertKeys())
                .containsExactly("+worse-than-design", "-worse-than-design");
        assertThat(monitor.alerts.get(1).message()).isEqualTo(Monitor.WITHDRAWN);
    }

    @Test
    void anOpenWorseThanDesignClearsOnlyAtTheDesign() {
        Estimate justAbove = new Estimate(1.03, 0.01, 1.01, 1.05, 0.97, 1.09);
        Estimate justBelow = new Estimate(0.99, 0.01, 0.97, 1.01, 0.93, 1.05);

        assertThat(DesignAlert.next(true, justAbove, 1, hour(0))).isNull();
        assertThat(DesignAlert.next(false, justAbove, 1, hour(0))).isNull();
        assertThat(DesignAlert.next(true, justBelow, 1, hour(0)).raised()).isFalse();
    }

    @Test
    void aFaultThatLaterReadingsFillIsWithdrawnAndOneThatIsLongOverIsNoNews() {
        monitor.faults = List.of(new Fault(Channel.Q_EXT, Fault.Kind.SILENT, hour(48), hour(72), 0, true));
        monitor.feed(days(0, 3));
        monitor.faults = List.of(stuck(10, 20));

        assertThat(monitor.feed(days(0, 3)).alertKeys()).containsExactly("+sensor-silent", "-sensor-silent");
        assertThat(monitor.alerts.get(1).message()).isEqualTo(Monitor.WITHDRAWN);
    }

    @Test
    void aShortCampaignIsJudgedByItsPosteriorOnceThatHasConverged() {
        monitor.designU = 1.5;
        assertThat(monitor.feed(days(0, 2)).alerts).isEmpty();
        monitor.status = Status.CONVERGED;
        assertThat(monitor.feed(days(0, 2)).alertKeys()).containsExactly("+converged", "+worse-than-design");
    }

    @Test
    void anImpreciseLongRunDoesNotOverruleAConvergedPosterior() {
        Estimate vague = new Estimate(1.8, 0.27, 1.3, 2.4, 1.3, 2.5);
        Findings findings =
                new Findings(new LongRun(hour(0), 3, vague, vague, List.of()), List.of(), null, null, null, null);
        monitor.status = Status.CONVERGED;
        List<Alert> alerts = new ArrayList<>();

        new ResultAlerts(ResultAlerts.State.NONE)
                .observe(monitor.posterior(days(0, 3), List.of()), findings, 1.7, false, alerts);

        assertThat(alerts).extracting(Alert::kind).containsExactly(Alert.Kind.CONVERGED, Alert.Kind.WORSE_THAN_DESIGN);
    }

    private Blocks days(int from, int to) {
        return blocks.slice(from * DAY, to * DAY);
    }

    private Fault stuck(int fromHour, int toHour) {
        Arrays.fill(blocks.get(Channel.T_EXT), fromHour * HOUR, toHour * HOUR, Double.NaN);
        return new Fault(Channel.T_EXT, Fault.Kind.STUCK, hour(fromHour), hour(toHour), 0, false);
    }
}
