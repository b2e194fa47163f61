package io.wallflux.thermal.field;

import static io.wallflux.thermal.field.SimulatedCampaign.SHELTERED;
import static io.wallflux.thermal.field.SimulatedCampaign.assertFinds;
import static io.wallflux.thermal.field.SimulatedCampaign.codes;
import static io.wallflux.thermal.series.Channel.AIR_EXT;
import static io.wallflux.thermal.series.Channel.Q_EXT;
import static io.wallflux.thermal.series.Channel.Q_INT;
import static io.wallflux.thermal.series.Channel.T_EXT;
import static io.wallflux.thermal.series.Channel.T_INT;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.wallflux.thermal.posterior.Contribution;
import io.wallflux.thermal.posterior.Dynamics;
import io.wallflux.thermal.posterior.Estimate;
import io.wallflux.thermal.posterior.Fit;
import io.wallflux.thermal.posterior.Model;
import io.wallflux.thermal.posterior.Posterior;
import io.wallflux.thermal.posterior.Status;
import io.wallflux.thermal.series.Channel;
import io.wallflux.thermal.settings.Boundaries;
import io.wallflux.thermal.settings.Element;
import io.wallflux.thermal.settings.Layer;
import io.wallflux.thermal.settings.Settings;
import io.wallflux.thermal.settings.Tolerances;
import io.wallflux.thermal.simulation.Build;
import io.wallflux.thermal.simulation.Heating;
import io.wallflux.thermal.simulation.Noise;
import io.wallflux.thermal.simulation.Sensors;
import io.wallflux.thermal.simulation.Simulation;
import io.wallflux.thermal.simulation.Weather;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;

/** The truth comes from the finite-volume simulator, which shares no solver code with inference. */
class FieldEstimatorTest {
    private static final SimulatedCampaign BRICK = SimulatedCampaign.of(Build.SOLID_BRICK, Sensors.surface(2));

    @Test
    void withoutNoiseFindsEveryBuildAlmostExactly() {
        for (Build build : Build.LAYERED) {
            SimulatedCampaign campaign =
                    SimulatedCampaign.of(Simulation.of(build.varied(1)).noise(Noise.NONE), 72);
            Posterior posterior = campaign.posterior();

            assertEquals(Status.CONVERGED, posterior.status(), posterior.reason());
            assertEquals(Model.LAYERED, posterior.model());
            assertFinds(campaign.truth().r(), posterior.r(), 0.002);
            assertEquals(1, posterior.c().value() / campaign.truth().c(), 0.02, build.key());
        }
    }

    @Test
    void reportsOneSlabWhereThatIsEnough() {
        SimulatedCampaign campaign = SimulatedCampaign.of(Build.SLAB, Sensors.surface(2));
        Posterior posterior = campaign.posterior();

        assertEquals(Model.HOMOGENEOUS, posterior.model());
        assertFinds(campaign.truth().r(), posterior.r(), 0.005);
        assertFinds(campaign.truth().c(), posterior.c(), 0.02);
    }

    @Test
    void withAirProbesUIsAsMeasuredAndRLeavesOutTheSurfaces() {
        SimulatedCampaign campaign = SimulatedCampaign.of(
                Simulation.of(Build.SOLID_BRICK.typical())
                        .sensors(Sensors.air(2))
                        .surfaceResistances(0.1, 0.07),
                72);
        Posterior posterior = campaign.posterior(SHELTERED);

        assertFinds(campaign.truth().u(), posterior.u(), 0.01);
        assertFinds(campaign.truth().r(), posterior.r(), 0.1);
    }

    @Test
    void takesMixedProbesAndAnOutsidePlateAlone() {
        for (Set<Channel> sensors : List.of(Set.of(T_INT, AIR_EXT, Q_INT), Set.of(T_INT, T_EXT, Q_EXT))) {
            SimulatedCampaign campaign = SimulatedCampaign.of(Build.FILLED_CAVITY, sensors);

            assertFinds(campaign.truth().u(), campaign.posterior(SHELTERED).u(), 0.05);
        }
    }

    @Test
    void heatEnteringThroughARoofMeetsTheDownwardSurfaceResistance() {
        SimulatedCampaign campaign = SimulatedCampaign.of(
                Simulation.of(Build.SLAB.typical()).weather(Weather.regular(-10, 8, Heating.TIMER)), 72);
        Posterior posterior =
                campaign.posterior(Settings.builder().element(Element.ROOF).build());

        assertFinds(campaign.truth().r(), posterior.r(), 0.01);
        assertEquals(posterior.r().value() + 0.17 + 0.04, 1 / posterior.u().value(), 1e-4);
    }

    @Test
    void findsAWindowWhetherOrNotItIsToldSo() {
        List<Layer> glazing = List.of(new Layer(0.004, 8400), new Layer(0.18, 20), new Layer(0.004, 8400));
        SimulatedCampaign campaign = SimulatedCampaign.of(Simulation.of(glazing).sensors(Sensors.air(1)), 48);

        for (Element element : List.of(Element.WINDOW, Element.WALL)) {
            Posterior posterior =
                    campaign.posterior(SHELTERED.toBuilder().element(element).build());
            assertEquals(Status.CONVERGED, posterior.status(), posterior.reason());
            assertFinds(campaign.truth().u(), posterior.u(), 0.01);
        }
    }

    @Test
    void takesReadingsFromEveryTenSecondsToEveryHourAtAnyStep() {
        for (int[] seconds : new int[][] {{10, 300}, {10, 10}, {3600, 300}, {3600, 3600}, {300, 2700}}) {
            SimulatedCampaign campaign = SimulatedCampaign.of(
                    Simulation.of(Build.SOLID_BRICK.typical()).interval(Duration.ofSeconds(seconds[0])), 48);
            Settings settings =
                    Settings.builder().step(Duration.ofSeconds(seconds[1])).build();

            assertFinds(campaign.truth().r(), campaign.posterior(settings).r(), 0.02);
        }
    }

    @Test
    void convergesOnAYearWhoseHeatFlowsBothWays() {
        SimulatedCampaign campaign = SimulatedCampaign.of(
                Simulation.of(Build.FILLED_CAVITY.typical())
                        .weather(Weather.year(1))
                        .sensors(Sensors.surface(1))
                        .interval(Duration.ofMinutes(15)),
                365 * 24);
        Posterior posterior = campaign.posterior();

        assertEquals(Status.CONVERGED, posterior.status(), posterior.reason());
        assertFinds(campaign.truth().r(), posterior.r(), 0.005);
    }

    @Test
    void twoHoursGiveBoundsButNoValue() {
        SimulatedCampaign campaign = SimulatedCampaign.of(Simulation.of(Build.INSULATED_OUTSIDE.typical()), 2);
        Posterior posterior = campaign.posterior();

        assertEquals(Status.UNIDENTIFIABLE, posterior.status());
        assertNull(posterior.r().value());
        assertTrue(posterior.r().low() < campaign.truth().r()
                && campaign.truth().r() < posterior.r().high());
        assertTrue(posterior.informationGain() >= 0);
        assertTrue(posterior.reason().contains("Measure for longer"), posterior.reason());
    }

    @Test
    void massBehindInsulationIsOnlyALowerBoundWhileRIsKnown() {
        SimulatedCampaign campaign = SimulatedCampaign.of(Build.INSULATED_INSIDE, Sensors.surface(1));
        Posterior posterior = campaign.posterior();

        assertFinds(campaign.truth().r(), posterior.r(), 0.05);
        assertNull(posterior.c().value());
        assertNull(posterior.c().high());
        assertTrue(posterior.c().low() < campaign.truth().c());
    }

    @Test
    void steadyReadingsGiveRButNotC() {
        Posterior posterior = SimulatedCampaign.of(
                        Simulation.of(Build.SLAB.typical()).weather(Weather.regular(15, 0, Heating.STEADY)), 72)
                .posterior();

        assertFinds(0.3106, posterior.r(), 0.01);
        assertNull(posterior.c().value());
        assertNull(posterior.iso13786());
    }

    @Test
    void aDayMissingFromAnyChannelWidensTheIntervalAndBiasesNothing() {
        for (Channel channel : List.of(T_INT, T_EXT, Q_INT, Q_EXT)) {
            Posterior posterior = BRICK.without(channel, 20, 44).posterior();

            assertFinds(BRICK.truth().r(), posterior.r(), 0.01);
            assertEquals(channel.isFlux() ? List.of() : List.of("temperature-gaps"), codes(posterior));
            assertTrue(channel.isFlux()
                    || posterior.r().sd() > BRICK.posterior().r().sd());
        }
    }

    @Test
    void namesTheChannelThatIsMissing() {
        Fit fit = BRICK.without(T_EXT, 0, 99).fit(Settings.DEFAULTS);

        assertEquals(Status.UNIDENTIFIABLE, fit.posterior().status());
        assertTrue(fit.posterior().reason().contains("no outside temperature"));
        assertEquals(0, fit.parameters().length);
    }

    @Test
    void theBudgetAddsUpToBothIntervals() {
        Posterior posterior =
                SimulatedCampaign.of(Build.SOLID_BRICK, Sensors.air(1)).posterior();
        double own = 0;
        double total = 0;
        for (Contribution line : posterior.budget()) {
            total += line.relativeSd() * line.relativeSd();
            own += line.calibration() ? 0 : line.relativeSd() * line.relativeSd();
        }

        Estimate u = posterior.u();
        assertEquals(1.96 * Math.sqrt(own), Math.log(u.high() / u.value()), 1e-5);
        assertEquals(1.96 * Math.sqrt(total), Math.log(u.totalHigh() / u.value()), 1e-5);
    }

    @Test
    void theTotalIntervalReachesAsFarAsASensorAtItsToleranceMovesTheResult() {
        Settings gainOnly =
                Settings.builder().tolerances(new Tolerances(0.05, 0, 0.0)).build();
        Settings offsetOnly =
                Settings.builder().tolerances(new Tolerances(0, 0.3, 0.0)).build();
        SimulatedCampaign highGain = BRICK.with(Q_INT, (hour, q) -> 1.05 * q).with(Q_EXT, (hour, q) -> 1.05 * q);
        SimulatedCampaign offset = BRICK.with(T_EXT, (hour, t) -> t + 0.3 * Math.sqrt(2));

        assertEquals(
                highGain.posterior().u().value(), BRICK.posterior(gainOnly).u().totalHigh(), 0.005);
        assertEquals(
                offset.posterior().u().value(), BRICK.posterior(offsetOnly).u().totalHigh(), 0.01);
    }

    @Test
    void theTotalIntervalReachesAsFarAsPlatesWithAFalseZeroMoveTheResult() {
        Settings zeroOnly =
                Settings.builder().tolerances(new Tolerances(0, 0, 1.0)).build();
        SimulatedCampaign high = BRICK.with(Q_INT, (hour, q) -> q + 1).with(Q_EXT, (hour, q) -> q + 1);

        assertEquals(high.posterior().u().value(), BRICK.posterior(zeroOnly).u().totalHigh(), 0.01);
        assertTrue(high.posterior().u().value() > BRICK.posterior().u().high() + 0.02);
    }

    @Test
    void findsInsulatingBlockworkWhoseSlowestModeOutlastsTheCampaign() {
        List<Layer> blockwork =
                List.of(new Layer(0.03, 20e3), new Layer(1.8, 260e3), new Layer(1.5, 2e3), new Layer(0.02, 15e3));
        SimulatedCampaign campaign =
                SimulatedCampaign.of(Simulation.of(blockwork).sensors(Sensors.surface(1)), 72);
        Posterior posterior = campaign.posterior();

        assertFinds(campaign.truth().r(), posterior.r(), 0.1);
        assertTrue(posterior.assumptions().get(0).contains("insulating blockwork"), posterior.assumptions()::toString);
    }

    @Test
    void givesConcretesDecrementFactorAndTimeShift() {
        Dynamics dynamics = SimulatedCampaign.of(Simulation.of(List.of(new Layer(0.2 / 1.8, 480e3))), 72)
                .posterior()
                .iso13786();

        assertEquals(0.514, dynamics.decrementFactor(), 0.01);
        assertEquals(5.68, dynamics.timeShiftHours(), 0.1);
    }

    @Test
    void thePredictedBandHoldsAboutNineteenBlocksInTwenty() {
        Fit fit = BRICK.fit(Settings.DEFAULTS);
        double[] measured = BRICK.window(Settings.DEFAULTS).blocks().get(Q_INT);
        double[] mean = fit.prediction().mean().get(Q_INT);
        double[] sd = fit.prediction().sd().get(Q_INT);
        int inside = 0;
        for (int t = 0; t < mean.length; t++) {
            inside += Math.abs(StatUtils.mean(measured, 6 * t, 6) - mean[t]) < 1.96 * sd[t] ? 1 : 0;
        }

        assertEquals(0.95, (double) inside / mean.length, 0.045);
    }

    @Test
    void statedNoiseAndExactBoundariesAreUsed() {
        double usual = BRICK.posterior().r().sd();

        assertTrue(
                BRICK.posterior(Settings.builder().fluxNoise(20.0).build()).r().sd() > 3 * usual);
        assertTrue(BRICK.posterior(Settings.builder().temperatureNoise(2.0).build())
                        .r()
                        .sd()
                > 2 * usual);
        Settings.Builder exact = Settings.builder().boundaries(Boundaries.EXACT);
        assertEquals(
                BRICK.posterior(exact.build()).r(),
                BRICK.posterior(exact.temperatureNoise(2.0).build()).r());
        assertNotEquals(usual, BRICK.posterior(exact.build()).r().sd());
    }

    @Test
    void theSameDataGiveTheSameFitAndNearlyTheSameDataANearOne() {
        SplittableRandom random = new SplittableRandom(1);
        for (Build build : Build.LAYERED) {
            SimulatedCampaign campaign = SimulatedCampaign.of(build, Sensors.surface(1));
            Fit fit = campaign.fit(Settings.DEFAULTS);
            Estimate jittered = campaign.with(Q_INT, (hour, q) -> q + 0.01 * random.nextGaussian())
                    .with(T_INT, (hour, t) -> t + 0.001 * random.nextGaussian())
                    .posterior()
                    .r();

            assertArrayEquals(fit.parameters(), campaign.fit(Settings.DEFAULTS).parameters());
            assertEquals(fit.posterior().r().value(), jittered.value(), 0.1 * jittered.sd(), build.key());
        }
    }
}
