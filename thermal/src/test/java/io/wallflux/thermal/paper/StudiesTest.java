package io.wallflux.thermal.paper;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.wallflux.thermal.Inference;
import io.wallflux.thermal.Twin;
import io.wallflux.thermal.posterior.Fit;
import io.wallflux.thermal.sampling.Marginal;
import io.wallflux.thermal.sampling.Metropolis;
import io.wallflux.thermal.sampling.Sample;
import io.wallflux.thermal.sampling.Schedule;
import io.wallflux.thermal.series.Blocks;
import io.wallflux.thermal.series.Channel;
import io.wallflux.thermal.window.Window;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;

class StudiesTest {
    @Test
    void thePapersChainAgreesWithLaplace() {
        Fit fit = Inference.fit(Twin.WINDOW, Twin.AS_PUBLISHED);
        Sample sample = Metropolis.run(
                () -> new PaperEstimator().density(Twin.WINDOW, Twin.AS_PUBLISHED, fit),
                Schedule.of(101_000, 1),
                fraction -> {});
        assertEquals(List.of(1000, 20, 5000), List.of(sample.burnIn(), sample.thinning(), sample.draws()));
        assertEquals(List.of(), sample.warnings());
        assertEquals(fit.posterior().r().sd(), sample.r().laplaceSd(), 1e-9);
        for (Marginal marginal : sample.coordinates()) {
            assertEquals(marginal.laplaceMean(), marginal.mean(), 0.2 * marginal.laplaceSd());
            assertEquals(marginal.laplaceSd(), marginal.sd(), 0.1 * marginal.laplaceSd());
        }
    }

    @Test
    void integratingTheBoundariesOutWidensThePosteriorAsInTheReference() {
        BoundaryComparison both = BoundaryComparison.of(Twin.prepared(), Twin.AS_PUBLISHED);
        // On the paper's grid, values.json has this ratio of the deviations, and C lower by 0.9 of its own.
        assertEquals(1.0055, both.marginal().rSd() / both.exact().rSd(), 0.003);
        assertEquals(
                -0.9, (both.marginal().c() - both.exact().c()) / both.marginal().cSd(), 0.4);
    }

    @Test
    void theGridConvergesAtSecondOrderInSpaceAndFirstInTime() {
        GridConvergence study = GridConvergence.of(Twin.WINDOW, Twin.PAPER, fraction -> {});
        assertEquals(2, study.space().orderOfR(), 0.3, study.toString());
        assertEquals(2, study.space().orderOfC(), 0.3);
        assertEquals(1, study.time().orderOfR(), 0.15);
        assertEquals(1, study.time().orderOfC(), 0.15);
    }

    @Test
    void smallerSubsamplesScatterMore() {
        Subsampling four = subsample(5, 4, 40);
        Subsampling two = subsample(5, 2, 40);
        // Drawing b of ℓ without replacement adds ℓ/b − 1 of the whole's variance: 0.25 and 1.5 of (1.1e-4)².
        assertEquals(0.55e-4, four.r().sd(), 0.2e-4);
        assertEquals(1.35e-4, two.r().sd(), 0.5e-4);
        assertTrue(two.c().sd() > 1.5 * four.c().sd());
        assertEquals(four.allR(), four.r().median(), four.r().sd());
    }

    @Test
    void subsamplesTakeAnyLengthAndRepeatWithTheirSeed() {
        Subsampling odd = subsample(7, 1, 3);
        assertEquals(420, odd.stepSeconds());
        assertEquals(odd, subsample(7, 1, 3));
        assertEquals(0, subsample(5, 5, 2).r().sd());
        assertThrows(IllegalArgumentException.class, () -> subsample(5, 6, 10));
    }

    @Test
    void aicPicksTheProfileThatMadeTheFluxes() {
        Window base = Twin.prepared().slice(0, 200);
        double[][] fluxes = new SlabLikelihood(
                        SlabData.require(base, Twin.AS_PUBLISHED), new FiniteDifferenceGrid(60, 20))
                .response(Twin.R, Twin.C, 17);
        Random random = new Random(1);
        for (int i = 0; i < 400; i++) {
            fluxes[i % 2][i / 2] += 0.66 * random.nextGaussian();
        }
        Blocks blocks = new Blocks(
                base.span(),
                Map.of(
                        Channel.T_INT,
                        base.blocks().get(Channel.T_INT),
                        Channel.T_EXT,
                        base.blocks().get(Channel.T_EXT),
                        Channel.Q_INT,
                        fluxes[0],
                        Channel.Q_EXT,
                        fluxes[1]));
        ProfileComparison study =
                ProfileComparison.of(new Window(blocks, blocks, base.noise(), List.of(), List.of()), Twin.AS_PUBLISHED);
        assertEquals(InitialProfile.PIECEWISE_LINEAR, study.best());
        assertEquals(
                List.of(2, 3, 3, 4),
                study.rows().stream().map(ProfileComparison.Row::parameters).toList());
        assertTrue(study.rows().get(3).logLikelihood() >= study.rows().get(2).logLikelihood());
    }

    private static Subsampling subsample(int length, int kept, int repeats) {
        return Subsampling.of(Twin.RAW, Twin.PAPER, length, kept, repeats, 1, fraction -> {});
    }
}
