package io.wallflux.benchmarks.estates;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.wallflux.thermal.series.Channel;
import io.wallflux.thermal.series.Readings;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.correlation.PearsonsCorrelation;
import org.junit.jupiter.api.Test;

class EstateStudyTest {
    @Test
    void platesErrWithinTheirToleranceAndPartlyAlikeAndABuildingHasOneAirProbe() {
        // So large a flux that the zero is lost beside the gain.
        Readings exact = Readings.builder()
                .add(Channel.Q_INT, 0, 1000)
                .add(Channel.AIR_EXT, 0, 5)
                .build();
        SplittableRandom random = new SplittableRandom(1);
        double[][] flux = new double[2][4000];
        for (int i = 0; i < flux[0].length; i++) {
            EstateSensors sensors = new EstateSensors(random.split());
            List<Readings> walls = List.of(sensors.read("a", exact), sensors.read("a", exact));
            flux[0][i] = value(walls.get(0), Channel.Q_INT);
            flux[1][i] = value(walls.get(1), Channel.Q_INT);
            assertThat(value(walls.get(0), Channel.AIR_EXT))
                    .isEqualTo(value(walls.get(1), Channel.AIR_EXT))
                    .isNotEqualTo(value(sensors.read("b", exact), Channel.AIR_EXT));
        }

        assertThat(1.96 * Math.sqrt(StatUtils.variance(flux[0]))).isCloseTo(50, within(2.0));
        // Two plates have one maker three times in four, whose share is 0.55 on average.
        assertThat(new PearsonsCorrelation().correlation(flux[0], flux[1])).isCloseTo(0.75 * 0.55, within(0.04));
    }

    @Test
    void anEstateWithSurfaceProbesGetsEveryFigureAndItsHeatLossAndSavingAreNearTheTruth() {
        EstateOutcome outcome = EstateOutcome.of(1, 4);

        assertThat(outcome.probes()).isEqualTo(SimulatedEstate.ProbeMix.SURFACE);
        assertThat(outcome.figures()).containsOnlyKeys(EstateOutcome.Figure.values());
        assertThat(Stream.of(EstateOutcome.Figure.BUILDING, EstateOutcome.Figure.SAVING)
                        .map(outcome.figures()::get))
                .allSatisfy(figure -> assertThat(figure.value()).isCloseTo(figure.truth(), withinPercentage(15)));
    }

    private static double value(Readings readings, Channel channel) {
        return readings.traces().get(channel).values()[0];
    }
}
