package io.wallflux.thermal.paper;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.wallflux.thermal.settings.Range;
import java.util.function.DoubleBinaryOperator;
import org.junit.jupiter.api.Test;

class LikelihoodMaximumTest {
    private static final LikelihoodMaximum START = new LikelihoodMaximum(1, 1e5, 0, true);

    @Test
    void convergesOnAPeak() {
        LikelihoodMaximum found = START.maximise(peakAt(0.3, 3e5), UniformPrior.WIDE);
        assertTrue(found.converged());
        assertEquals(0.3, found.r(), 1e-6);
        assertEquals(3e5, found.c(), 1);
    }

    @Test
    void convergesOnTheEdgeOfThePrior() {
        LikelihoodMaximum found = START.maximise(peakAt(0.3, 1e8), UniformPrior.WIDE);
        assertTrue(found.converged());
        assertEquals(UniformPrior.WIDE.c().high(), found.c());
    }

    @Test
    void saysWhenItRunsOutOfIterations() {
        // A step changes log R by one at most, and this peak is 100 away.
        UniformPrior vast = new UniformPrior(new Range(1, 1e60), UniformPrior.WIDE.c(), UniformPrior.WIDE.tau0());
        assertFalse(START.maximise(peakAt(Math.exp(100), 1e5), vast).converged());
    }

    @Test
    void saysWhenItStallsShortOfThePeak() {
        DoubleBinaryOperator peak = peakAt(0.3, 3e5);
        assertFalse(START.maximise((r, c) -> r < 0.6 ? Double.NaN : peak.applyAsDouble(r, c), UniformPrior.WIDE)
                .converged());
    }

    private static DoubleBinaryOperator peakAt(double peakR, double peakC) {
        return (r, c) -> -1e4 * Math.pow(Math.log(r / peakR), 2) - 1e2 * Math.pow(Math.log(c / peakC), 2);
    }
}
