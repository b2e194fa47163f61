package io.wallflux.benchmarks.plans;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.wallflux.thermal.settings.Method;
import io.wallflux.thermal.simulation.Build;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PlanStudyTest {
    @ParameterizedTest
    @CsvSource({"FIELD, FILLED_CAVITY", "PAPER, SLAB"})
    void aPlanPredictsTheScatterOfRWithinAQuarter(Method method, Build build) {
        PlanTrial trial = new PlanTrial(method, build, 1);
        assertThat(trial.planned(3).sdOfR())
                .isCloseTo(trial.run(3, 100, 500).ratiosOfR().getStandardDeviation(), withinPercentage(25));
    }

    @ParameterizedTest
    @CsvSource({"FIELD, 0.03, 12", "PAPER, 0.001, 24"})
    void theHoursAdvisedAreWithinAFactorOfOneAndAHalfAtTheMedian(Method method, double target, int afterHours) {
        DescriptiveStatistics ratios = PlanStudy.ratios(method, target, afterHours, 30, 500);
        assertThat(ratios.getN()).isEqualTo(30);
        assertThat(ratios.getPercentile(50)).isBetween(1 / 1.5, 1.5);
    }
}
