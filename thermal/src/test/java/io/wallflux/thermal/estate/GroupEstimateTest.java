package io.wallflux.thermal.estate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.wallflux.thermal.posterior.Estimate;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.ChiSquaredDistribution;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GroupEstimateTest {
    private final SplittableRandom random = new SplittableRandom(1);

    @Test
    void oneWallIsNoGroup() {
        List<EstateWall> walls = List.of(wall(0, 1, 0.01, 0), new EstateWall("blank", null, null, null, null, null));

        assertThat(GroupEstimate.of(walls))
                .isEqualTo(new GroupEstimate(1, Estimate.UNKNOWN, Estimate.UNKNOWN, Estimate.UNKNOWN, List.of()));
    }

    @ParameterizedTest
    @ValueSource(ints = {60, 5000})
    void manyExactWallsGiveTheTextbooksIntervals(int size) {
        List<EstateWall> walls = drawn(size, 0.15, 0);
        double[] logs =
                walls.stream().mapToDouble(wall -> Math.log(wall.u().value())).toArray();
        double sd = Math.sqrt(StatUtils.variance(logs));
        double t = new TDistribution(size - 1).inverseCumulativeProbability(0.975);
        double chiSquared = new ChiSquaredDistribution(size - 1).inverseCumulativeProbability(0.025);

        GroupEstimate group = GroupEstimate.of(walls);

        assertThat(Math.log(group.typical().value())).isCloseTo(StatUtils.mean(logs), within(1e-9));
        assertThat(halfWidth(group.typical())).isCloseTo(t * sd / Math.sqrt(size), withinPercentage(1));
        assertThat(halfWidth(group.unmeasured())).isCloseTo(t * sd * Math.sqrt(1 + 1.0 / size), withinPercentage(1));
        assertThat(group.spread().high()).isCloseTo(sd * Math.sqrt((size - 1) / chiSquared), withinPercentage(1));
    }

    @Test
    void theSpreadLeavesOutEachWallsOwnUncertainty() {
        assertThat(GroupEstimate.of(drawn(3000, 0.1, 0.15)).spread().value()).isCloseTo(0.1, within(0.01));
        assertThat(GroupEstimate.of(drawn(3000, 0, 0.15)).spread().high()).isLessThan(0.05);
    }

    @Test
    void thePlatesGainIsNotAveragedAway() {
        Estimate typical = GroupEstimate.of(IntStream.range(0, 1000)
                        .mapToObj(i -> wall(i, 1, 0.01, 0.025))
                        .toList())
                .typical();

        assertThat(halfWidth(typical)).isCloseTo(1.96 * 0.025, withinPercentage(1));
        assertThat(typical.high()).isLessThan(1.002);
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3, 5, 8, 30})
    void soundGroupsHoldTheTruthAndSeldomHaveAWallNamed(int size) {
        int typical = 0;
        int unmeasured = 0;
        int named = 0;
        for (int trial = 0; trial < 500; trial++) {
            double spread = random.nextDouble(0.02, 0.35);
            GroupEstimate group = GroupEstimate.of(drawn(size, spread, 0.04));
            typical += holds(group.typical(), 1) ? 1 : 0;
            unmeasured += holds(group.unmeasured(), Math.exp(spread * random.nextGaussian())) ? 1 : 0;
            named += group.oddOnesOut().size();
        }

        assertThat(List.of(typical, unmeasured))
                .allSatisfy(count -> assertThat(count).isBetween(450, 495));
        assertThat(named).isLessThan(20);
    }

    @Test
    void oddWallsMaskNeitherThemselvesNorEachOtherAndLeaveTheEstimates() {
        List<EstateWall> walls = new ArrayList<>(drawn(7, 0.08, 0.03));
        GroupEstimate sound = GroupEstimate.of(walls);
        walls.addAll(List.of(wall(7, 2.5, 0.03, 0), wall(8, 2.6, 0.03, 0)));

        GroupEstimate group = GroupEstimate.of(walls);

        assertThat(group.oddOnesOut()).extracting("wall").containsExactly("w8", "w7");
        assertThat(group.oddOnesOut().get(0).ratio())
                .isEqualTo(2.6 / sound.typical().value());
        assertThat(group.unmeasured()).isEqualTo(sound.unmeasured());
        assertThat(group.measuredWalls()).isEqualTo(9);
    }

    @Test
    void aWallThatIsMerelyUncertainIsNotOddAndCountsForLittle() {
        List<EstateWall> walls = new ArrayList<>(drawn(12, 0.03, 0.01));
        double before = GroupEstimate.of(walls).typical().value();
        walls.add(wall(12, 1.5, 0.22, 0));

        GroupEstimate group = GroupEstimate.of(walls);

        assertThat(group.oddOnesOut()).isEmpty();
        assertThat(group.typical().value()).isCloseTo(before, withinPercentage(0.3));
    }

    @Test
    void equalOrAbsurdWallsStillGiveOrderedIntervals() {
        for (int trial = 0; trial < 200; trial++) {
            double range = List.of(0.0, 1e-6, 1.0, 8.0).get(trial % 4);
            double noise = List.of(0.0, 0.01, 2.0).get(trial % 3);
            GroupEstimate group = GroupEstimate.of(IntStream.range(0, 2 + trial % 7 * trial)
                    .mapToObj(i -> wall(i, Math.exp(range * random.nextDouble(-1, 1)), noise, 0))
                    .toList());

            for (Estimate each : List.of(group.typical(), group.spread(), group.unmeasured())) {
                assertThat(List.of(0.0, each.totalLow(), each.value(), each.totalHigh()))
                        .isSorted();
            }
        }
    }

    /** Walls whose typical U is 1. */
    private List<EstateWall> drawn(int size, double spread, double noise) {
        return IntStream.range(0, size)
                .mapToObj(i -> wall(i, Math.exp(Math.hypot(spread, noise) * random.nextGaussian()), noise, 0))
                .toList();
    }

    private static EstateWall wall(int index, double u, double noise, double gain) {
        return new EstateWall("w" + index, null, null, null, new MeasuredU(u, noise, 0, 0, gain, 0, 0), null);
    }

    private static double halfWidth(Estimate estimate) {
        return Math.log(estimate.totalHigh() / estimate.value());
    }

    private static boolean holds(Estimate estimate, double truth) {
        return estimate.totalLow() <= truth && truth <= estimate.totalHigh();
    }
}
