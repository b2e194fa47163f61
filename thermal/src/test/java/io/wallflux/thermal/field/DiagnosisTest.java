package io.wallflux.thermal.field;

import static io.wallflux.thermal.field.SimulatedCampaign.assertFinds;
import static io.wallflux.thermal.field.SimulatedCampaign.codes;
import static io.wallflux.thermal.series.Channel.Q_EXT;
import static io.wallflux.thermal.series.Channel.Q_INT;
import static io.wallflux.thermal.series.Channel.T_EXT;
import static io.wallflux.thermal.series.Channel.T_INT;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.wallflux.thermal.diagnosis.Finding;
import io.wallflux.thermal.diagnosis.FindingKind;
import io.wallflux.thermal.diagnosis.FitChecks;
import io.wallflux.thermal.estimation.ModelComparison;
import io.wallflux.thermal.fitting.LayeredFit;
import io.wallflux.thermal.posterior.Estimate;
import io.wallflux.thermal.posterior.Posterior;
import io.wallflux.thermal.posterior.Status;
import io.wallflux.thermal.series.Channel;
import io.wallflux.thermal.settings.Layer;
import io.wallflux.thermal.settings.Priors;
import io.wallflux.thermal.settings.Range;
import io.wallflux.thermal.settings.Settings;
import io.wallflux.thermal.simulation.Build;
import io.wallflux.thermal.simulation.Heating;
import io.wallflux.thermal.simulation.Sensors;
import io.wallflux.thermal.simulation.Simulation;
import io.wallflux.thermal.simulation.Weather;
import io.wallflux.thermal.uncertainty.WallEstimates;
import io.wallflux.thermal.wall.Observations;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

/** Simulated campaigns that are spoilt in known ways. */
class DiagnosisTest {
    private static final SimulatedCampaign TWO_PLATES = SimulatedCampaign.of(Build.SOLID_BRICK, Sensors.surface(2));
    private static final SimulatedCampaign ONE_PLATE = SimulatedCampaign.of(Build.FILLED_CAVITY, Sensors.surface(1));

    @Test
    void soundCampaignsConvergeWithoutWarnings() {
        for (SimulatedCampaign campaign : List.of(ONE_PLATE, TWO_PLATES)) {
            assertEquals(List.of(), codes(campaign.posterior()));
            assertEquals(Status.CONVERGED, campaign.posterior().status());
        }
    }

    @Test
    void namesTheReversedPlateAndGivesNoNumber() {
        assertReversed(ONE_PLATE, Q_INT);
        assertReversed(TWO_PLATES, Q_INT);
        assertReversed(TWO_PLATES, Q_EXT);
    }

    @Test
    void namesBothPlatesWhenBothAreReversed() {
        Posterior posterior = TWO_PLATES
                .with(Q_INT, (hour, q) -> -q)
                .with(Q_EXT, (hour, q) -> -q)
                .posterior();

        assertEquals(List.of("reversed-plate"), codes(posterior));
        assertEquals(List.of(Q_INT, Q_EXT), posterior.warnings().get(0).channels());
    }

    @Test
    void namesSwappedSides() {
        SimulatedCampaign temperatures = TWO_PLATES.swapping(T_INT, T_EXT);
        for (SimulatedCampaign campaign : List.of(
                temperatures,
                temperatures.swapping(Q_INT, Q_EXT),
                TWO_PLATES.swapping(Q_INT, Q_EXT),
                ONE_PLATE.swapping(T_INT, T_EXT))) {
            assertEquals(List.of("swapped-sides"), codes(campaign.posterior()));
        }
    }

    @Test
    void aSmallDifferenceNeverConverges() {
        Posterior posterior = SimulatedCampaign.of(
                        Simulation.of(Build.SLAB.typical()).weather(Weather.regular(1.5, 10, Heating.TIMER)), 168)
                .posterior();

        assertEquals(List.of("small-difference"), codes(posterior));
        assertEquals(Status.PROVISIONAL, posterior.status());
    }

    @Test
    void platesThatDifferByMoreThanTheirToleranceDisagree() {
        for (double gain : new double[] {0.5, 0.85, 1.2, 2}) {
            Posterior posterior = TWO_PLATES.with(Q_EXT, (hour, q) -> gain * q).posterior();

            assertTrue(codes(posterior).contains("plates-disagree"), () -> gain + ": " + posterior.warnings());
            assertNotEquals(Status.CONVERGED, posterior.status());
        }
        assertEquals(
                List.of(), codes(TWO_PLATES.with(Q_EXT, (hour, q) -> 1.03 * q).posterior()));
    }

    @Test
    void aFluxThatNoWallExplainsIsAPoorFit() {
        Posterior posterior =
                ONE_PLATE.with(Q_INT, (hour, q) -> q + 6 * Math.sin(hour / 1.7)).posterior();

        assertTrue(codes(posterior).contains("poor-fit"), posterior.warnings()::toString);
        assertNotEquals(Status.CONVERGED, posterior.status());
    }

    @Test
    void aFluxInTheWrongUnitDoesNotConvergeOnAnImpossibleWall() {
        Posterior posterior = TWO_PLATES
                .with(Q_INT, (hour, q) -> 100 * q)
                .with(Q_EXT, (hour, q) -> 100 * q)
                .posterior();

        assertTrue(posterior.reason().contains("heavier than any"), posterior::toString);
        posterior.warnings().forEach(each -> assertEquals(each.message().equals(posterior.reason()), each.inReason()));
    }

    @Test
    void aPlateThatIsDisturbedForAThirdOfEachDayIsAPoorFit() {
        Posterior posterior =
                TWO_PLATES.with(Q_INT, (hour, q) -> hour % 24 < 8 ? q + 40 : q).posterior();

        assertTrue(codes(posterior).contains("poor-fit"), posterior::toString);
    }

    @Test
    void aSearchThatStoppedShortOfTheModeIsFlagged() {
        Observations data = Observations.of(TWO_PLATES.window(Settings.DEFAULTS), Settings.DEFAULTS);
        LayeredFit finished = LayeredFit.preliminary(data, Settings.DEFAULTS).refined(Settings.DEFAULTS);
        double[] doubled = finished.best().model().start(2 * TWO_PLATES.truth().r());
        LayeredFit stopped = new LayeredFit(
                ModelComparison.of(List.of(finished.best().point().at(doubled)), 0, 0.01), finished.noise());
        WallEstimates estimates = new WallEstimates(finished, Settings.DEFAULTS);

        assertThat(FitChecks.of(finished, estimates, Settings.DEFAULTS)).isEmpty();
        assertThat(FitChecks.of(stopped, estimates, Settings.DEFAULTS))
                .contains(FindingKind.FIT_UNFINISHED.found(Finding.Effect.NOT_CONVERGED, List.of()));
    }

    @Test
    void aPlateThatReadsOnlyNoiseTellsNothing() {
        SplittableRandom random = new SplittableRandom(1);
        Posterior posterior =
                ONE_PLATE.with(Q_INT, (hour, q) -> 0.05 * random.nextGaussian()).posterior();

        assertEquals(Status.UNIDENTIFIABLE, posterior.status());
        assertNull(posterior.u().value());
    }

    @Test
    void aWallThatChangedYesterdayIsNotConvergedOnItsOldValue() {
        SimulatedCampaign week =
                SimulatedCampaign.of(Simulation.of(Build.SOLID_BRICK.typical()).sensors(Sensors.surface(1)), 168);
        Posterior posterior =
                week.with(Q_INT, (hour, q) -> hour < 144 ? q : 1.25 * q).posterior();

        assertTrue(codes(posterior).contains("recent-change"), posterior::toString);
        assertNotEquals(Status.CONVERGED, posterior.status());
    }

    @Test
    void aFrozenLoggerDoesNotConverge() {
        SimulatedCampaign frozen = ONE_PLATE
                .with(Q_INT, (hour, q) -> 30)
                .with(T_INT, (hour, t) -> 18)
                .with(T_EXT, (hour, t) -> 8);

        assertNotEquals(Status.CONVERGED, frozen.posterior().status());
    }

    @Test
    void aSettlingPlateOrSunOnASensorDoesNotDragTheResult() {
        for (SimulatedCampaign campaign : List.of(
                TWO_PLATES.with(Q_INT, (hour, q) -> q + 60 * Math.exp(-hour / 1.5)),
                TWO_PLATES.with(Q_EXT, (hour, q) -> q - 80 * sun(hour)),
                TWO_PLATES.with(T_EXT, (hour, t) -> hour > 24 && hour < 48 ? t + 10 * sun(hour) : t),
                ONE_PLATE.with(Q_INT, (hour, q) -> q + 20 * sun(hour)))) {
            Posterior posterior = campaign.posterior();

            assertFinds(campaign.truth().r(), posterior.r(), 0.025);
            assertTrue(codes(posterior).contains("outliers"), posterior.warnings()::toString);
        }
    }

    @Test
    void aKnownBuildNarrowsAShortCampaign() {
        List<Layer> layers = Build.INSULATED_OUTSIDE.typical();
        SimulatedCampaign campaign = SimulatedCampaign.of(Simulation.of(layers).sensors(Sensors.surface(1)), 14);

        Estimate unaided = campaign.posterior().r();
        Estimate aided =
                campaign.posterior(Settings.builder().layers(layers).build()).r();

        assertTrue(aided.high() / aided.low() < unaided.high() / unaided.low());
        assertFinds(campaign.truth().r(), aided, 0.3);
    }

    @Test
    void aWrongBuildIsNamedAndOverruled() {
        Posterior posterior = TWO_PLATES.posterior(
                Settings.builder().layers(Build.FILLED_CAVITY.typical()).build());

        assertEquals(List.of("build-mismatch"), codes(posterior));
        assertFinds(TWO_PLATES.truth().r(), posterior.r(), 0.01);
    }

    @Test
    void aRangeThatHoldsTheTruthChangesLittle() {
        Estimate free = TWO_PLATES.posterior().r();
        Posterior posterior = TWO_PLATES.posterior(ranges(new Range(0.17, 0.6), new Range(1e5, 9e5)));

        assertEquals(free.value(), posterior.r().value(), 0.2 * free.sd());
        assertEquals(List.of(), codes(posterior));
    }

    @Test
    void aRangeOnCSuppliesWhatOnePlateCannotSee() {
        SimulatedCampaign campaign = SimulatedCampaign.of(Build.INSULATED_INSIDE, Sensors.surface(1));
        Range range =
                new Range(0.8 * campaign.truth().c(), 1.2 * campaign.truth().c());

        Estimate c = campaign.posterior(ranges(null, range)).c();

        assertTrue(range.contains(c.low()) && range.contains(c.value()) && range.contains(c.high()));
    }

    @Test
    void aRangeThatTheReadingsContradictGivesNoNumber() {
        for (SimulatedCampaign campaign : List.of(ONE_PLATE, TWO_PLATES)) {
            for (double factor : new double[] {0.1, 0.45, 1.1}) {
                double low = factor * campaign.truth().r();
                Posterior posterior = campaign.posterior(ranges(new Range(low, 2 * low), null));

                assertTrue(codes(posterior).contains("prior-bound"), () -> factor + ": " + posterior);
                assertEquals(Estimate.UNKNOWN, posterior.r(), () -> factor + ": " + posterior);
            }
        }
    }

    private static Settings ranges(Range r, Range c) {
        return Settings.builder().priors(new Priors(r, c, null)).build();
    }

    /** From 11 to 15 o'clock. */
    private static double sun(double hour) {
        double phase = (hour % 24 - 11) / 4;
        return phase > 0 && phase < 1 ? Math.sin(Math.PI * phase) : 0;
    }

    private static void assertReversed(SimulatedCampaign campaign, Channel plate) {
        Posterior posterior = campaign.with(plate, (hour, q) -> -q).posterior();

        assertEquals(List.of("reversed-plate"), codes(posterior));
        assertEquals(List.of(plate), posterior.warnings().get(0).channels());
        assertTrue(posterior.warnings().get(0).inReason());
        assertTrue(posterior.reason().startsWith(plate.key() + " has"), posterior.reason());
        assertEquals(Estimate.UNKNOWN, posterior.u());
    }
}
