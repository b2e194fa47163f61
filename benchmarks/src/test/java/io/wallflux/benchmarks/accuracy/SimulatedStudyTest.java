package io.wallflux.benchmarks.accuracy;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.wallflux.benchmarks.accuracy.Conditions.Variant;
import io.wallflux.thermal.posterior.Status;
import io.wallflux.thermal.settings.Exposure;
import org.junit.jupiter.api.Test;

/** The truth comes from the finite-volume simulator, which shares no solver code with inference. */
class SimulatedStudyTest {
    @Test
    void threeShelteredWinterDaysBeatTheAverageMethodWithHonestIntervals() {
        Score score = new Score(new Conditions(3, Variant.WINTER, Exposure.SHELTERED).run(25, 50_000));

        assertTrue(score.median(Outcome::error) <= score.median(Outcome::averageError) / 2);
        assertEquals(0.95, score.share(Outcome::held), 0.03);
        assertTrue(score.median(Outcome::halfWidth) <= 0.06);
        assertTrue(score.share(Status.CONVERGED) >= 0.5);
        assertTrue(score.falselyConverged() <= 0.05);
        assertTrue(score.share(Outcome::capacityHeld) >= 0.9);
    }

    @Test
    void outdoorsSurfaceProbesStillBeatTheAverageMethodWithHonestIntervals() {
        Score score = new Score(Conditions.USUAL.run(8, 55_000));

        assertTrue(score.median(Outcome::error) <= score.median(Outcome::averageError) / 2);
        assertTrue(score.share(Outcome::held) >= 0.88, () -> "held " + score.share(Outcome::held));
    }

    @Test
    void oneSummerDayRarelyConvergesAndStillHoldsTheTruth() {
        Score score = new Score(new Conditions(1, Variant.SUMMER, Exposure.SHELTERED).run(8, 60_000));

        assertTrue(score.share(Status.CONVERGED) <= 0.25);
        assertTrue(score.share(Outcome::held) >= 0.88, () -> "held " + score.share(Outcome::held));
    }
}
