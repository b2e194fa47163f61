package io.wallflux.benchmarks.monitoring;

import static org.assertj.core.api.Assertions.assertThat;

import io.wallflux.benchmarks.accuracy.KnownInputs;
import io.wallflux.benchmarks.accuracy.MeasuredWall;
import io.wallflux.benchmarks.accuracy.OutdoorCampaigns;
import io.wallflux.testing.TestFiles;
import io.wallflux.thermal.monitoring.Hours;
import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class MonitoringStudyTest {
    /** Successive walls differ in build, and every sixth in orientation. These face south, where the sun matters most. */
    private static final int FIRST_SOUTH = 12;

    @Test
    void wallsThatLoseAFifthAreFlaggedInTime() {
        MonitoredYears study = new MonitoredYears(
                OutdoorCampaigns.builtIn(), List.of(KnownInputs.SUN, KnownInputs.SURFACE), 2400, Hours.WEEK);

        assertThat(IntStream.range(FIRST_SOUTH, FIRST_SOUTH + 3)
                        .parallel()
                        .mapToObj(study::losing)
                        .flatMap(List::stream)
                        .toList())
                .hasSize(6)
                .allMatch(loss -> loss.flaggedWithin(
                        loss.subject().known() == KnownInputs.SURFACE
                                ? MonitoredYears.SURFACE_DEADLINE
                                : MonitoredYears.DEADLINE));
    }

    @Test
    void steadyWallsInTheSunKeepToTheRateOfFalseAlertsAndTheirIntervalsHoldAtEachMonthsEnd() {
        MonitoredYears study = new MonitoredYears(
                OutdoorCampaigns.builtIn(), List.of(KnownInputs.SUN, KnownInputs.NOTHING), 2402, Hours.WEEK);

        List<MonitoredYears.Year> years = IntStream.range(FIRST_SOUTH, FIRST_SOUTH + 4)
                .parallel()
                .mapToObj(study::steady)
                .flatMap(List::stream)
                .toList();

        // The targets are one in ten wall-years with the sun known, and one in four without.
        assertThat(falseAlerts(years, KnownInputs.SUN)).isZero();
        assertThat(falseAlerts(years, KnownInputs.NOTHING)).isLessThanOrEqualTo(1);
        List<MonitoredYears.RelativeU> monthEnds =
                years.stream().flatMap(year -> year.monthEnds().stream()).toList();
        assertThat(monthEnds)
                .hasSizeGreaterThan(64)
                .filteredOn(u -> u != null && u.low() < 1 && u.high() > 1 && u.high() - u.low() < 0.25)
                .hasSizeGreaterThanOrEqualTo((int) Math.ceil(0.9 * monthEnds.size()));
    }

    private static int falseAlerts(List<MonitoredYears.Year> years, KnownInputs known) {
        return years.stream()
                .filter(year -> year.subject().known() == known)
                .mapToInt(year -> year.falseChanges() + year.falseWorse())
                .sum();
    }

    @Test
    void theTwinHousesWallsRaiseNoChange() throws IOException {
        for (String file : MeasuredWall.TWIN_WALLS) {
            MeasuredWall wall = MeasuredWall.read(TestFiles.data("measured/" + file));

            assertThat(MonitoringStudy.changesIn(wall)).as(file).isZero();
        }
    }
}
