package io.wallflux.thermal.smoothing;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import io.wallflux.thermal.Twin;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.interpolation.SplineInterpolator;
import org.junit.jupiter.api.Test;

class SplineTest {
    private static final double[] MINUTES =
            IntStream.range(0, 2000).asDoubleStream().toArray();

    @Test
    void matchesSciPy() {
        JsonNode cases = Twin.values().get("smoothing_spline");
        assertEquals(2, cases.size());
        for (JsonNode reference : cases) {
            double[] fitted = array(reference.get("fitted"));
            Spline spline = new Reinsch(array(reference.get("x")), array(reference.get("y")))
                    .spline(reference.get("lambda").asDouble());
            for (int i = 0; i < fitted.length; i++) {
                assertEquals(fitted[i], spline.atKnot(i), 1e-12);
            }
        }
    }

    @Test
    void betweenItsKnotsIsTheNaturalCubicThroughThem() {
        double[] x = {0, 1, 2.5, 3, 7, 8};
        Spline spline = new Reinsch(x, new double[] {1, 3, 2, 5, -1, 4}).spline(0.3);
        UnivariateFunction natural = new SplineInterpolator()
                .interpolate(
                        x,
                        IntStream.range(0, x.length).mapToDouble(spline::atKnot).toArray());
        for (double at = 0; at <= 8; at += 0.125) {
            assertEquals(natural.value(at), spline.at(at), 1e-12);
        }
    }

    @Test
    void theWhitestResidualsRecoverTheCurveBehindTheNoise() {
        Spline spline = Spline.withWhitestResiduals(MINUTES, noisy(0, 1));
        double squares = Arrays.stream(MINUTES)
                .map(x -> Math.pow(spline.at(x) - curve(x), 2))
                .average()
                .orElseThrow();
        assertTrue(Math.sqrt(squares) < 0.25 * 0.1, "error " + Math.sqrt(squares));
    }

    @Test
    void oneOrTwoValuesAreTheirOwnSpline() {
        assertEquals(
                4,
                Spline.withWhitestResiduals(new double[] {3}, new double[] {4}).at(9));
        assertEquals(
                5,
                Spline.withWhitestResiduals(new double[] {0, 2}, new double[] {4, 6})
                        .at(1));
    }

    @Test
    void ljungBoxMatchesStatsmodels() {
        // acorr_ljungbox(x, lags=[20]) and acf(x)[1] of statsmodels on the same series.
        Whiteness test = Whiteness.of(IntStream.range(0, 200)
                .mapToDouble(i -> Math.sin(0.7 * i * i) + 0.2 * Math.sin(0.7 * (i - 1) * (i - 1)) + 3)
                .toArray());
        assertEquals(15.31128481, test.ljungBox(), 1e-6);
        assertEquals(7.583273435e-01, test.pValue(), 1e-6 * test.pValue());
        assertEquals(0.1867983406, test.autocorrelations().get(0), 1e-8);
    }

    @Test
    void whiteNoiseAboutASplineSeldomFailsTheTestAndCorrelatedNoiseDoes() {
        assertTrue(IntStream.range(0, 50).filter(seed -> passes(0, seed)).count() >= 48);
        assertEquals(0, IntStream.range(0, 50).filter(seed -> passes(0.5, seed)).count());
    }

    private static boolean passes(double correlation, int seed) {
        double[] y = noisy(correlation, seed);
        return Spline.withWhitestResiduals(MINUTES, y).whitenessOfNoise(y).white();
    }

    private static double curve(double x) {
        return 3 * Math.sin(x / 110) + Math.cos(x / 47);
    }

    private static double[] noisy(double correlation, int seed) {
        Random random = new Random(seed);
        double[] y = new double[MINUTES.length];
        double noise = 0;
        for (int i = 0; i < y.length; i++) {
            noise = correlation * noise + 0.1 * random.nextGaussian();
            y[i] = curve(i) + noise;
        }
        return y;
    }

    private static double[] array(JsonNode node) {
        return IntStream.range(0, node.size())
                .mapToDouble(i -> node.get(i).asDouble())
                .toArray();
    }
}
