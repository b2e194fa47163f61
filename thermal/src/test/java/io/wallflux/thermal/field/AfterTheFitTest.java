package io.wallflux.thermal.field;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.wallflux.thermal.posterior.Density;
import io.wallflux.thermal.posterior.Estimate;
import io.wallflux.thermal.posterior.Fit;
import io.wallflux.thermal.posterior.Information;
import io.wallflux.thermal.posterior.Information.Lesson;
import io.wallflux.thermal.posterior.Posterior;
import io.wallflux.thermal.sampling.Metropolis;
import io.wallflux.thermal.sampling.Sample;
import io.wallflux.thermal.sampling.Schedule;
import io.wallflux.thermal.settings.Element;
import io.wallflux.thermal.settings.Priors;
import io.wallflux.thermal.settings.Range;
import io.wallflux.thermal.settings.Settings;
import io.wallflux.thermal.simulation.Build;
import io.wallflux.thermal.simulation.Sensors;
import io.wallflux.thermal.simulation.Simulation;
import io.wallflux.thermal.window.Preparation;
import io.wallflux.thermal.window.Window;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The information and the density, which are rebuilt from a fit's parameters. */
class AfterTheFitTest {
    private static final int DAY = 288;
    private static final FieldEstimator ESTIMATOR = new FieldEstimator();
    private static final SimulatedCampaign CAMPAIGN = SimulatedCampaign.of(Build.SOLID_BRICK, Sensors.surface(2));
    private static final Window WINDOW = CAMPAIGN.window(Settings.DEFAULTS);
    private static final Fit FIT = CAMPAIGN.fit(Settings.DEFAULTS);
    private static final Window HALF_AN_HOUR = Preparation.prepare(
            Simulation.of(Build.SLAB.typical()).begin().run(Duration.ofMinutes(30)), Settings.DEFAULTS);
    private static final Information INFORMATION = ESTIMATOR.information(WINDOW, Settings.DEFAULTS, FIT);

    @Test
    void theWholeWindowTeachesWhatThePosteriorSays() {
        Lesson lesson = INFORMATION.over(0, 3 * DAY);
        Posterior posterior = FIT.posterior();

        assertEquals(posterior.informationGain(), lesson.nats(), 0.01);
        assertEquals(posterior.r().sd() / posterior.r().value(), lesson.relativeSdOfR(), 1e-9);
        assertEquals(posterior.u().sd() / posterior.u().value(), lesson.relativeSdOfU(), 1e-9);
    }

    @Test
    void theGainIsTheFallInEntropyFromThePriorOfAnyWall() {
        Posterior posterior = FIT.posterior();
        double area = posterior.r().sd()
                / posterior.r().value()
                * posterior.c().sd()
                / posterior.c().value()
                * Math.sqrt(1 - posterior.correlation() * posterior.correlation());

        assertEquals(Math.log(1.3 * 1.3 / area), posterior.informationGain(), 0.1);
    }

    @Test
    void theGainGrowsFromZero() {
        double before = INFORMATION.over(0, 0).nats();
        assertEquals(0, before);
        for (int end = 24; end <= 3 * DAY; end += 24) {
            double nats = INFORMATION.over(0, end).nats();
            assertTrue(nats > before, end + " blocks");
            before = nats;
        }
    }

    @Test
    void aDayTeachesAboutWhatAFitOfThatDayAloneFinds() {
        for (int day = 0; day < 3; day++) {
            Instant start = WINDOW.span().timeOf(day * DAY);
            Window alone = Preparation.prepare(
                    CAMPAIGN.readings().between(start, start.plus(Duration.ofDays(1))), Settings.DEFAULTS);

            // Each fit judges its model error afresh, so the two are compared on the noise alone.
            Posterior whole = FIT.posterior();
            double share = noise(whole) / (whole.u().sd() / whole.u().value());
            double taught = share * INFORMATION.over(day * DAY, (day + 1) * DAY).relativeSdOfU();
            double found = noise(ESTIMATOR.fit(alone, Settings.DEFAULTS).posterior());

            assertEquals(0, Math.log(taught / found), Math.log(1.5), "day " + day);
        }
    }

    private static double noise(Posterior posterior) {
        return posterior.budget().get(0).relativeSd();
    }

    @Test
    void aChainAgreesWithTheReportedEstimate() {
        Sample sample = Metropolis.run(
                () -> ESTIMATOR.density(WINDOW, Settings.DEFAULTS, FIT), Schedule.of(20_000, 1), fraction -> {});

        Estimate r = FIT.posterior().r();
        assertEquals(r.value(), sample.r().mean(), 0.3 * r.sd());
        assertEquals(r.sd(), sample.r().sd(), 0.2 * r.sd());
        assertEquals(
                FIT.posterior().c().value(),
                sample.c().mean(),
                0.5 * FIT.posterior().c().sd());
    }

    @Test
    void theDensityEndsAtAStatedRange() {
        Settings settings = Settings.builder()
                .priors(new Priors(new Range(0.2, 0.6), null, null))
                .build();
        Density density = ESTIMATOR.density(WINDOW, settings, CAMPAIGN.fit(settings));
        double[] tripled = density.mode();
        tripled[0] += Math.log(3);

        assertTrue(Double.isFinite(density.logDensity(density.mode())));
        assertEquals(Double.NEGATIVE_INFINITY, density.logDensity(tripled));
    }

    /** The slab was the first in version 1's list, and has the id 1 in version 2. */
    @ParameterizedTest
    @CsvSource({"1, 0", "2, 1"})
    void readsFrozenParametersOfEachVersion(int version, int construction) {
        double[] frozen = frozen(version, construction, -1.2, 12.7);

        Density density = ESTIMATOR.density(HALF_AN_HOUR, Settings.DEFAULTS, new Fit(FIT.posterior(), frozen, null));

        assertEquals(-1.2, density.mode()[0], 1e-12);
        assertEquals(Math.exp(-1.17), density.r(density.mode()), 1e-9);
        assertEquals(Math.exp(12.67), density.c(density.mode()), 1e-3);
        assertThrows(IllegalArgumentException.class, () -> ESTIMATOR.information(HALF_AN_HOUR, Settings.DEFAULTS, FIT));
    }

    @ParameterizedTest
    @CsvSource({
        "1, 0, WALL, true, 1, the stated build",
        "1, 1, WALL, true, 1, one uniform slab",
        "1, 1, WALL, false, 3, solid masonry",
        "1, 2, WALL, false, 4, masonry insulated inside",
        "1, 4, WALL, true, 4, masonry insulated outside",
        "1, 4, ROOF, false, 4, a cavity wall",
        "1, 5, WALL, false, 4, a light frame",
        "1, 1, WINDOW, false, 3, glazing",
        "1, 3, WINDOW, true, 4, a light frame",
        "2, 0, WALL, true, 1, the stated build",
        "2, 2, WALL, true, 3, solid masonry",
        "2, 3, WALL, false, 4, masonry insulated inside",
        "2, 4, WALL, false, 4, masonry insulated outside",
        "2, 5, WALL, true, 4, a cavity wall",
        "2, 8, WALL, false, 4, insulating blockwork",
        "2, 6, WINDOW, false, 4, a light frame",
        "2, 7, WINDOW, true, 3, glazing"
    })
    void aStoredNumberKeepsItsConstruction(
            int version, int number, Element element, boolean stated, int layers, String name) {
        Settings settings = Settings.builder()
                .element(element)
                .layers(stated ? Build.SLAB.typical() : List.of())
                .build();
        double[] parameters = new double[2 * layers];
        Arrays.fill(parameters, layers, 2 * layers, 11);

        StoredFit stored = StoredFit.read(frozen(version, number, parameters), HALF_AN_HOUR, settings);

        assertEquals(name, stored.wall().model().construction().name());
    }

    private static double[] frozen(int version, int construction, double... parameters) {
        double[] head = {
            version, construction, -1.17, 12.67, 0.73, 2, 2, 2, -1, -1, 0, -1, -1, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0
        };
        return DoubleStream.concat(Arrays.stream(head), Arrays.stream(parameters))
                .toArray();
    }
}
