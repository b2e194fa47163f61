package io.wallflux.benchmarks.monitoring;

import static org.assertj.core.api.Assertions.assertThat;

import io.wallflux.thermal.monitoring.Alert.Kind;
import org.junit.jupiter.api.Test;

class MonitoringStudyTest {
    @Test
    void nineInTenWallsThatLoseAFifthAreFlaggedWithinFiveDays() {
        assertThat(MonitoringStudy.losses(24, 10, 2400))
                .filteredOn(loss -> loss.alert() != null)
                .hasSizeGreaterThanOrEqualTo(22);
    }

    @Test
    void steadyWallsRaiseAtMostOneChangeAYearAndPoolToTheirTruth() {
        MonitoringStudy.Years years = MonitoringStudy.years(3, 2402, false);
        assertThat(years.raised().get(Kind.RESISTANCE_CHANGED)).isLessThanOrEqualTo(3);
        assertThat(years.longRuns().get(365)).hasSize(3).allMatch(u -> u.low() < 1 && u.high() > 1);
    }
}
