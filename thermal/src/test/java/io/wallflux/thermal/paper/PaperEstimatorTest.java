package io.wallflux.thermal.paper;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.wallflux.thermal.Inference;
import io.wallflux.thermal.MeasuredWalls;
import io.wallflux.thermal.Twin;
import io.wallflux.thermal.posterior.Estimate;
import io.wallflux.thermal.posterior.Fit;
import io.wallflux.thermal.posterior.Information;
import io.wallflux.thermal.posterior.Posterior;
import io.wallflux.thermal.posterior.Status;
import io.wallflux.thermal.posterior.Warning;
import io.wallflux.thermal.series.Channel;
import io.wallflux.thermal.series.Readings;
import io.wallflux.thermal.series.Trace;
import io.wallflux.thermal.settings.Layer;
import io.wallflux.thermal.settings.Priors;
import io.wallflux.thermal.settings.Range;
import io.wallflux.thermal.settings.Settings;
import io.wallflux.thermal.simulation.Build;
import io.wallflux.thermal.simulation.Noise;
import io.wallflux.thermal.simulation.Sensors;
import io.wallflux.thermal.simulation.Simulation;
import io.wallflux.thermal.simulation.Weather;
import io.wallflux.thermal.window.Preparation;
import io.wallflux.thermal.window.Window;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class PaperEstimatorTest {
    private static final Fit TWIN = Inference.fit(Twin.WINDOW, Twin.PAPER);
    private static final long HOUR = 3_600_000;

    @Test
    void findsTheTwinsWallWithNoPrior() {
        Posterior posterior = TWIN.posterior();
        assertEquals(Status.CONVERGED, posterior.status());
        assertEquals(List.of(), posterior.warnings());
        assertEquals(Twin.R, posterior.r().value(), 0.003 * Twin.R);
        assertEquals(Twin.C, posterior.c().value(), 0.02 * Twin.C);
        assertHolds(1 / (Twin.R + 0.13 + 0.04), posterior.u());
    }

    @Test
    void theTotalIntervalAddsTheSensorsTolerances() {
        // Two plates at 5 %, and two probes at 0.1 K across 11 K.
        Estimate r = TWIN.posterior().r();
        assertEquals(
                Math.hypot(0.05 / Math.sqrt(2), 0.1 * Math.sqrt(2) / 11), Math.log(r.totalHigh() / r.value()), 0.001);
        Estimate u = TWIN.posterior().u();
        double budget = TWIN.posterior().budget().stream()
                .mapToDouble(line -> Math.pow(line.relativeSd(), 2))
                .sum();
        assertEquals(1.96 * Math.sqrt(budget), Math.log(u.value() / u.totalLow()), 1e-5);
    }

    @Test
    void theBandsHoldNineteenBlocksInTwenty() {
        for (Channel plate : SlabData.PLATES) {
            double[] measured = Twin.WINDOW.blocks().get(plate);
            double[] mean = TWIN.prediction().mean().get(plate);
            double[] sd = TWIN.prediction().sd().get(plate);
            double held = IntStream.range(0, mean.length)
                    .filter(t -> Math.abs(measured[t] - mean[t]) < 1.96 * sd[t])
                    .count();
            assertEquals(0.95, held / mean.length, 0.015);
            assertEquals(0.66, sd[0], 0.05);
        }
    }

    @Test
    void bridgesGapsInAnyChannelWithoutTrustingThem() {
        Readings.Builder readings = Readings.builder();
        long start = Twin.RAW.first().toEpochMilli();
        Map<Channel, Integer> gapFrom =
                Map.of(Channel.T_EXT, 20, Channel.T_INT, 50, Channel.Q_INT, 0, Channel.Q_EXT, 90);
        Twin.RAW.traces().forEach((channel, trace) -> {
            for (int i = 0; i < trace.size(); i++) {
                long hour = (trace.millis()[i] - start) / HOUR - gapFrom.get(channel);
                if (hour < 0 || hour >= 14) {
                    readings.add(channel, trace.millis()[i], trace.values()[i]);
                }
            }
        });
        Fit fit = Inference.fit(Preparation.prepare(readings.build(), Twin.PAPER), Twin.PAPER);
        assertEquals(Status.CONVERGED, fit.posterior().status());
        assertEquals(Twin.R, fit.posterior().r().value(), 0.003 * Twin.R);
        assertEquals(Twin.C, fit.posterior().c().value(), 0.02 * Twin.C);
        assertTrue(fit.posterior().r().sd() > TWIN.posterior().r().sd());
        assertEquals(Double.NaN, fit.prediction().mean().get(Channel.Q_INT)[25 * 12]);
    }

    @Test
    void findsASlabFromAirTemperaturesAndOnePlate() {
        Readings readings = Simulation.of(List.of(new Layer(0.5, 250_000)))
                .sensors(Sensors.air(1))
                .noise(Noise.CHAMBER)
                .seed(3)
                .begin()
                .run(Duration.ofDays(5));
        Posterior posterior = fit(readings);
        assertEquals(1 / 0.67, posterior.u().value(), 0.01 / 0.67);
        assertEquals(0.5, posterior.r().value(), 0.01);
        assertEquals(250_000, posterior.c().value(), 12_500);
    }

    @Test
    void findsRWhenHeatFlowsInward() {
        Readings.Builder mirrored = Readings.builder();
        Twin.RAW
                .traces()
                .forEach((channel, trace) -> IntStream.range(0, trace.size())
                        .forEach(i -> mirrored.add(
                                channel, trace.millis()[i], (channel.isFlux() ? 0 : 40) - trace.values()[i])));
        assertEquals(TWIN.posterior().r().value(), fit(mirrored.build()).r().value(), 1e-6);
    }

    @Test
    void aReversedPlateIsNamed() {
        Readings.Builder reversed = Readings.builder();
        Twin.RAW
                .traces()
                .forEach((channel, trace) -> IntStream.range(0, trace.size())
                        .forEach(i -> reversed.add(
                                channel, trace.millis()[i], (channel == Channel.Q_EXT ? -1 : 1) * trace.values()[i])));
        Posterior posterior = fit(reversed.build());
        assertEquals(Status.UNIDENTIFIABLE, posterior.status());
        assertEquals(List.of("reversed-plate"), codes(posterior));
    }

    @Test
    void interpolationIsAnAssumptionAndNoWarning() {
        Posterior posterior = fit(Simulation.of(Build.SLAB.typical())
                .interval(Duration.ofMinutes(10))
                .noise(Noise.CHAMBER)
                .begin()
                .run(Duration.ofDays(3)));
        assertHolds(Twin.R, posterior.r());
        assertEquals(List.of(), posterior.warnings());
        assertTrue(posterior.assumptions().stream().anyMatch(text -> text.contains("interpolated")));
    }

    @Test
    void aSteadyWallGivesRButNoC() {
        Random random = new Random(5);
        Readings.Builder readings = Readings.builder();
        for (long time = 0; time < 48 * HOUR; time += HOUR / 12) {
            readings.add(Channel.T_INT, time, 20 + 0.001 * random.nextGaussian())
                    .add(Channel.T_EXT, time, 5 + 0.001 * random.nextGaussian())
                    .add(Channel.Q_INT, time, 30 + 0.5 * random.nextGaussian());
        }
        Posterior posterior = fit(readings.build());
        assertHolds(0.5, posterior.r());
        assertNull(posterior.c().value());
    }

    @Test
    void oneSlabOnAnInsulatedWallIsCalledAPoorFit() {
        Readings simulated = Simulation.of(Build.INSULATED_OUTSIDE.typical())
                .weather(Weather.winter(2))
                .noise(Noise.CHAMBER)
                .begin()
                .run(Duration.ofDays(3));
        assertPoor(fit(simulated));
    }

    @Test
    void theMeasuredInsulatedWallIsCalledAPoorFit() {
        Posterior posterior = fit(MeasuredWalls.logged("insulated-winter"));
        assertPoor(posterior);
        assertHolds(1 / 4.22, posterior.u());
    }

    @Test
    void londonIsWithinFivePercentOfItsPublishedR() {
        assertEquals(0.426, fit(MeasuredWalls.london()).r().value(), 0.05 * 0.426);
    }

    @Test
    void aPriorThatShutsOutTheTruthIsNamed() {
        Settings settings = Twin.PAPER.toBuilder()
                .priors(new Priors(new Range(0.311, 0.5), null, null))
                .build();
        Posterior posterior = Inference.fit(Twin.WINDOW, settings).posterior();
        assertEquals(0.311, posterior.r().value());
        assertNotEquals(Status.CONVERGED, posterior.status());
        assertTrue(codes(posterior).contains("prior-bound"));
    }

    @Test
    void aMissingSideIsUnidentifiableAndNoFailure() {
        Trace flux = Twin.RAW.traces().get(Channel.Q_INT);
        Posterior posterior = fit(new Readings(Map.of(Channel.Q_INT, flux)));
        assertEquals(Status.UNIDENTIFIABLE, posterior.status());
        assertEquals(Estimate.UNKNOWN, posterior.u());
        assertFalse(codes(posterior).contains(Inference.FIT_FAILED));
    }

    @Test
    void anErrorInTheFitBecomesAnUnidentifiablePosterior() {
        Window withoutNoise = new Window(Twin.WINDOW.blocks(), Twin.WINDOW.smoothed(), Map.of(), List.of(), List.of());
        Posterior posterior = Inference.fit(withoutNoise, Twin.PAPER).posterior();
        assertEquals(Status.UNIDENTIFIABLE, posterior.status());
        assertEquals(List.of(Inference.FIT_FAILED), codes(posterior));
    }

    @Test
    void whereTheBoxCutsThePosteriorTheGainAgreesWithDirectQuadrature() {
        for (double fluxNoise : new double[] {0.66, 5, 60}) {
            for (int from : new int[] {0, 500}) {
                Settings settings =
                        Twin.AS_PUBLISHED.toBuilder().fluxNoise(fluxNoise).build();
                Window twoHours = Twin.WINDOW.slice(from, from + 24);
                SlabLikelihood likelihood = new SlabLikelihood(SlabData.require(twoHours, settings));
                assertFalse(SlabFit.of(likelihood, UniformPrior.of(settings.priors()))
                        .summary()
                        .gaussian());
                assertEquals(
                        gainByMidpoints(likelihood, UniformPrior.of(settings.priors())),
                        Inference.fit(twoHours, settings).posterior().informationGain(),
                        0.1);
            }
        }
    }

    @Test
    void theGainOfAPartIsThatOfFittingItAlone() {
        Fit fit = Inference.fit(Twin.WINDOW, Twin.AS_PUBLISHED);
        Information information = new PaperEstimator().information(Twin.WINDOW, Twin.AS_PUBLISHED, fit);
        // values.json has 14.30 nats for the first 294 blocks, on a grid that learns less from the first of them.
        assertEquals(14.30, information.over(0, 294).nats(), 0.1);
        assertEquals(
                fit.posterior().informationGain(), information.over(0, 1379).nats(), 0.01);
        assertEquals(0, information.over(0, 2).nats());
        double before = 0;
        for (int blocks = 4; blocks < 1380; blocks *= 2) {
            double nats = information.over(0, blocks).nats();
            assertTrue(nats > before, blocks + " blocks");
            before = nats;
        }
    }

    /** The mean of log(posterior / prior) over a plain grid of midpoints in all three parameters. */
    private static double gainByMidpoints(SlabLikelihood likelihood, UniformPrior prior) {
        List<Tau0Likelihood> sections = IntStream.range(0, 200 * 40)
                .mapToObj(i -> likelihood.at(midpoint(prior.r(), i / 40, 200), midpoint(prior.c(), i % 40, 40)))
                .toList();
        double top = sections.stream()
                .mapToDouble(alongTau0 -> alongTau0.best(prior.tau0()))
                .max()
                .orElseThrow();
        ToDoubleFunction<Boolean> mean = weighted -> sections.stream()
                        .filter(alongTau0 -> alongTau0.peak() > top - 40)
                        .flatMapToDouble(alongTau0 -> IntStream.range(0, 1000)
                                .mapToDouble(i -> alongTau0.at(midpoint(prior.tau0(), i, 1000)) - top))
                        .map(log -> Math.exp(log) * (weighted ? log : 1))
                        .sum()
                / (1000.0 * sections.size());
        double evidence = mean.applyAsDouble(false);
        return mean.applyAsDouble(true) / evidence - Math.log(evidence);
    }

    private static double midpoint(Range range, int index, int count) {
        return range.low() + range.width() * (index + 0.5) / count;
    }

    private static Posterior fit(Readings readings) {
        return Inference.fit(Preparation.prepare(readings, Twin.PAPER), Twin.PAPER)
                .posterior();
    }

    private static List<String> codes(Posterior posterior) {
        return posterior.warnings().stream().map(Warning::code).toList();
    }

    private static void assertPoor(Posterior posterior) {
        assertNotEquals(Status.CONVERGED, posterior.status());
        assertTrue(codes(posterior).contains("poor-fit"), posterior.toString());
    }

    private static void assertHolds(double truth, Estimate estimate) {
        assertTrue(estimate.low() <= truth && truth <= estimate.high(), truth + " is outside " + estimate);
    }
}
