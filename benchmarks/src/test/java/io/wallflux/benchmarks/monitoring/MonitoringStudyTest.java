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
    void aSteadyWallInTheSunRaisesNothingAllYearAndItsIntervalHoldsAtEachMonthsEnd() {
        MonitoredYears study = new MonitoredYears(
                OutdoorCampaigns.builtIn(), List.of(KnownInputs.SUN, KnownInputs.NOTHING), 2402, Hours.WEEK);

        assertThat(study.steady(FIRST_SOUTH)).hasSize(2).allSatisfy(year -> {
            assertThat(year.falseChanges() + year.falseWorse()).isZero();
            assertThat(year.monthEnds())
                    .hasSizeGreaterThan(8)
                    .allMatch(u -> u.low() < 1 && u.high() > 1 && u.high() - u.low() < 0.25);
        });
    }

    @Test
    void theTwinHousesWallsRaiseNoChange() throws IOException {
        for (String file : MeasuredWall.TWIN_WALLS) {
            MeasuredWall wall = MeasuredWall.read(TestFiles.data("measured/" + file));

            assertThat(MonitoringStudy.changesIn(wall)).as(file).isZero();
        }
    }
}
