package io.wallflux.thermal.estate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import io.wallflux.thermal.Inference;
import io.wallflux.thermal.monitoring.LongRun;
import io.wallflux.thermal.monitoring.RecordedChange;
import io.wallflux.thermal.posterior.Contribution;
import io.wallflux.thermal.posterior.Estimate;
import io.wallflux.thermal.posterior.Posterior;
import io.wallflux.thermal.series.Readings;
import io.wallflux.thermal.series.Span;
import io.wallflux.thermal.settings.Site;
import io.wallflux.thermal.simulation.Build;
import io.wallflux.thermal.simulation.Climate;
import io.wallflux.thermal.simulation.OutdoorScene;
import io.wallflux.thermal.simulation.Sensors;
import io.wallflux.thermal.simulation.Simulation;
import io.wallflux.thermal.window.Preparation;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HeatLossTest {
    private static final Instant NOW = Instant.parse("2026-02-01T00:00:00Z");
    private static final Span EARLIER = Span.of(NOW.minus(Duration.ofDays(3)), 3600, 168);
    private static final Span SINCE = Span.of(NOW.minusSeconds(600), 3600, 168);

    @Test
    void theNarrowerTotalIntervalWinsAndABlankWindowNever() {
        LongRun longRun = longRun(0.5, 0.02, 0.04);

        assertThat(window(estimate(0.6, 0.01, 0.05)).orLongRun(longRun, SINCE, List.of()))
                .isEqualTo(new BestEstimate(BestEstimate.Source.LONG_RUN, longRun.u(), longRun.r(), longRun.budget()));
        assertThat(window(estimate(5, 0.03, 0.04))
                        .orLongRun(longRun, SINCE, List.of())
                        .u()
                        .value())
                .isEqualTo(5);
        Estimate unidentifiable = new Estimate(null, null, 0.499, 0.5, 0.499, 0.5);
        assertThat(window(unidentifiable).orLongRun(longRun, SINCE, List.of()).u())
                .isEqualTo(longRun.u());
        assertThat(window(unidentifiable).orLongRun(null, SINCE, List.of()).u()).isEqualTo(unidentifiable);
    }

    @Test
    void aWindowThatSpansAChangeGivesWayHoweverNarrow() {
        BestEstimate narrow = window(estimate(2, 0.01, 0.02));
        LongRun since = longRun(0.3, 0.1, 0.03);
        List<RecordedChange> changes = List.of(change(RecordedChange.Source.DETECTED, null, since));

        assertThat(narrow.orLongRun(since, EARLIER, changes).u().value()).isEqualTo(0.3);
        assertThat(narrow.orLongRun(since, SINCE, changes).u().value()).isEqualTo(2);
    }

    @Test
    void aBuildingOfOneFittedWallHasThatWallsIntervals() {
        OutdoorScene scene = OutdoorScene.wall(Climate.builtIn(new Site(53, 0), 1), 90);
        Readings readings = Simulation.of(Build.SOLID_BRICK.typical())
                .outdoors(scene)
                .sensors(Sensors.air(1))
                .begin()
                .run(Duration.ofDays(3));
        Posterior posterior = Inference.fit(Preparation.prepare(readings, scene.settings()), scene.settings())
                .posterior();
        MeasuredU u = MeasuredU.of(posterior.u(), posterior.budget());

        assertThat(u.weather()).isGreaterThan(u.noise());
        assertThat(BuildingHeatLoss.of(List.of(new EstateWall("a", "Hall", 1.0, null, u, null)))
                        .heatLoss())
                .usingRecursiveComparison()
                .withEqualsForType((a, b) -> Math.abs(a / b - 1) < 1e-6, Double.class)
                .isEqualTo(posterior.u());
    }

    @Test
    void aLongRunWithNoBudgetKeepsItsIntervals() {
        Estimate released = estimate(0.4, 0.01, 0.03);

        Estimate loss = new EstateWall("a", null, 10.0, null, MeasuredU.of(released, List.of()), null).heatLoss();

        assertThat(loss.low()).isCloseTo(10 * released.low(), within(1e-6));
        assertThat(loss.totalHigh()).isCloseTo(10 * released.totalHigh(), within(1e-6));
    }

    /** A hundred equal walls, each with 10 % from one source. */
    @ParameterizedTest
    @CsvSource({
        "noise, own, 0.01",
        "flux-offset, own, 0.01",
        "flux-gain, own, 0.1",
        "sky, own, 0.07106",
        "temperature-offset, own, 0.01",
        "temperature-offset, one, 0.07106",
        "temperature-offset, unknown, 0.07106",
    })
    void sharedErrorsDoNotAverageOut(String source, String sensor, double expected) {
        MeasuredU u = MeasuredU.of(estimate(1, 0.1, 0.1), List.of(new Contribution(source, 0.1, source.contains("-"))));
        List<EstateWall> walls = IntStream.range(0, 100)
                .mapToObj(i -> new EstateWall(
                        "w" + i, "Hall", 1.0, Map.of("own", "s" + i, "one", "s").get(sensor), u, null))
                .toList();

        assertThat(Math.log(BuildingHeatLoss.of(walls).heatLoss().totalHigh() / 100) / 1.96)
                .isCloseTo(expected, within(1e-5));
    }

    @Test
    void aBuildingSaysWhatItLeavesOut() {
        BuildingHeatLoss sum = BuildingHeatLoss.of(
                List.of(wall("a", 10.0, 2.0, null), wall("b", null, 1.0, null), wall("c", 5.0, null, null)));

        assertThat(sum.heatLoss().value()).isEqualTo(20);
        assertThat(sum)
                .extracting("measuredWalls", "measuredArea", "unmeasuredArea")
                .containsExactly(1, 10.0, 5.0);
        assertThat(sum.leftOut())
                .extracting("wall", "reason")
                .containsExactly(
                        tuple("b", BuildingHeatLoss.Reason.NO_AREA), tuple("c", BuildingHeatLoss.Reason.NO_ESTIMATE));
        assertThat(BuildingHeatLoss.of(List.of(wall("c", 5.0, null, null))).heatLoss())
                .isEqualTo(Estimate.UNKNOWN);
    }

    @Test
    void aWallsOwnDegreeDaysComeFirstAndMoneyAndCarbonOnlyWhenSet() {
        EstateWall year = wall("a", 10.0, 2.0, 3000.0);
        EstateWall week = wall("b", 10.0, 1.0, null);
        YearlyRates rates = new YearlyRates(4500.0, 0.1, "EUR", 0.2);

        // 20 W/K over 72,000 K·h, and 10 W/K over 108,000.
        YearlyHeat own = YearlyRates.NONE.of(year, year.heatLoss());
        assertThat(own.kwh().value()).isCloseTo(1440, within(1e-9));
        assertThat(own).extracting("degreeDaysMeasured", "cost", "carbon").containsExactly(true, null, null);
        assertThat(YearlyRates.NONE.of(week, week.heatLoss())).isNull();
        assertThat(YearlyRates.NONE.ofBuilding(List.of(year, week))).isNull();
        YearlyHeat both = rates.ofBuilding(List.of(year, week, wall("c", 5.0, null, null)));
        assertThat(both.kwh().value()).isCloseTo(2520, within(1e-9));
        assertThat(both.cost().value()).isCloseTo(252, within(1e-9));
        assertThat(both.carbon().value()).isCloseTo(504, within(1e-9));
        assertThat(both.degreeDays()).isCloseTo(3500, within(1e-9));
        assertThat(both.degreeDaysMeasured()).isFalse();
        assertThat(rates.ofBuilding(List.of(wall("d", 1.0, 1.0, 0.0))).kwh().value())
                .isZero();
        assertThatIllegalArgumentException()
                .isThrownBy(() -> new YearlyRates(null, null, null, 184.0))
                .withMessageContaining("carbon must be from 0 to 5 kg");
    }

    @Test
    void insulatingSavesNothingOnABetterWallAndTheProbabilityAgreesWithTheTotalInterval() {
        MeasuredU u = new MeasuredU(0.5, 0.03, 0, 0, 0.04, 0, 0);
        Estimate total = estimate(0.5, 0.03, 0.05);

        assertThat(Savings.ofInsulating(u, 0.2).totalLow()).isCloseTo(total.totalLow() - 0.2, within(1e-6));
        assertThat(Savings.ofInsulating(u, 0.52)).extracting("value", "low").containsOnly(0.0);
        assertThat(Savings.ofInsulating(u, 0.52).totalHigh()).isPositive();
        assertThat(Savings.probabilityWorse(u, total.totalLow())).isCloseTo(0.975, within(1e-4));
        assertThat(Savings.probabilityWorse(u, total.totalHigh())).isCloseTo(0.025, within(1e-4));
    }

    @Test
    void aPlateThatStayedScalesTheSavingByItsGainAndItsZeroCancels() {
        Estimate saving =
                Savings.ofChange(change(RecordedChange.Source.DECLARED, longRun(1, 0, 0.025), longRun(0.8, 0, 0.025)));
        // A zero of 0.25 W/m² over 12.5 K is 0.02 W/m²K, before and after.
        Estimate withZero =
                Savings.difference(new MeasuredU(1, 0, 0, 0, 0, 0, 0.02), new MeasuredU(0.2, 0, 0, 0, 0, 0, 0.1));

        assertThat(saving.value()).isCloseTo(0.2, within(1e-9));
        assertThat(saving.totalHigh()).isCloseTo(0.2 * (1 + 1.96 * 0.025), within(1e-5));
        assertThat(withZero.totalLow()).isCloseTo(0.8, within(1e-9));
    }

    @Test
    void aSavingsLimitsAreThoseOfTheDifferenceOfDrawnUs() {
        SplittableRandom random = new SplittableRandom(1);
        double[] drawn = DoubleStream.generate(
                        () -> Math.exp(0.08 * random.nextGaussian()) - 0.5 * Math.exp(0.2 * random.nextGaussian()))
                .limit(40_000)
                .sorted()
                .toArray();

        Estimate saving =
                Savings.ofChange(change(RecordedChange.Source.DETECTED, longRun(1, 0.08, 0), longRun(0.5, 0.2, 0)));

        assertThat(saving.low()).isCloseTo(drawn[1000], within(0.012));
        assertThat(saving.high()).isCloseTo(drawn[39_000], within(0.012));
    }

    @Test
    void halfOfTheWeathersVarianceIsCommonToBothSidesOfAChange() {
        MeasuredU u = new MeasuredU(1, 0, 0, 0.1, 0, 0, 0);

        assertThat(Savings.difference(u, u).sd()).isCloseTo(Math.sqrt(2 * 0.01 / 2), within(1e-9));
    }

    @Test
    void aSensorsChangeOrOneWithAnUnknownSideHasNoSaving() {
        LongRun known = longRun(1, 0.01, 0.02);

        assertThat(Savings.ofChange(change(RecordedChange.Source.SENSOR, known, known)))
                .isEqualTo(Estimate.UNKNOWN);
        assertThat(Savings.ofChange(change(RecordedChange.Source.DECLARED, known, null)))
                .isEqualTo(Estimate.UNKNOWN);
    }

    private static EstateWall wall(String id, Double area, Double u, Double degreeDays) {
        MeasuredU measured = u == null ? null : new MeasuredU(u, 0.01, 0, 0, 0.02, 0, 0);
        return new EstateWall(id, "Hall", area, null, measured, degreeDays);
    }

    private static RecordedChange change(RecordedChange.Source source, LongRun before, LongRun after) {
        return new RecordedChange(NOW, source, null, before, after);
    }

    private static BestEstimate window(Estimate u) {
        return BestEstimate.ofWindow(u, Estimate.UNKNOWN, List.of());
    }

    private static LongRun longRun(double u, double noise, double gain) {
        return new LongRun(
                NOW,
                10,
                estimate(1 / u, noise, noise),
                estimate(u, noise, Math.hypot(noise, gain)),
                List.of(new Contribution("noise", noise, false), new Contribution("flux-gain", gain, true)));
    }

    private static Estimate estimate(double value, double sd, double totalSd) {
        double half = Math.exp(1.959964 * sd);
        double total = Math.exp(1.959964 * totalSd);
        return new Estimate(value, value * sd, value / half, value * half, value / total, value * total);
    }
}
