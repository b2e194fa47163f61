package io.wallflux.thermal.paper;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.wallflux.thermal.statespace.NoiseModel;
import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.math3.complex.Complex;

class SlabLikelihoodTest {
    private static final int STEP = 300;

    @Property(tries = 150, seed = "1608")
    void theFilterEqualsTheDenseAppendixB(
            @ForAll long seed,
            @ForAll @IntRange(min = 2, max = 20) int samples,
            @ForAll @IntRange(min = 4, max = 14) int cells,
            @ForAll @IntRange(min = 1, max = 4) int substeps) {
        Random random = new Random(seed);
        double[] fluxSd = {between(random, 0.1, 2), between(random, 0.1, 2)};
        double[] temperatureSd = {between(random, 0.005, 0.3), between(random, 0.005, 0.3)};
        double[][] fluxes = walks(random, samples, 3);
        for (int i = 1; i < 2 * samples; i++) {
            fluxes[i % 2][i / 2] += random.nextInt(4) == 0 ? Double.NaN : 0;
        }
        SlabData data = data(walks(random, samples, 0.5), fluxes, fluxSd, temperatureSd, FilmResistances.NONE);
        double r = between(random, 0.05, 5);
        double c = between(random, 2e4, 1e6);
        double expected = new AppendixB(r, c, STEP, cells, substeps)
                .logLikelihood(data.temperatures(), fluxes, 11, fluxSd, temperatureSd);
        SlabLikelihood likelihood = new SlabLikelihood(data, new FiniteDifferenceGrid(cells, substeps));
        assertEquals(expected, likelihood.at(r, c, 11), 1e-9 * Math.abs(expected));
        assertEquals(expected, likelihood.at(r, c).at(11), 1e-9 * Math.abs(expected));
    }

    @Property(tries = 150, seed = "1608")
    void chandrasekharsRecursionsEqualTheFullFilter(@ForAll long seed, @ForAll @IntRange(min = 0, max = 2) int absent) {
        Random random = new Random(seed);
        int samples = 4 + random.nextInt(900);
        double[][] fluxes = walks(random, samples, 1);
        if (absent < 2) {
            Arrays.fill(fluxes[absent], Double.NaN);
        }
        double[] fluxSd = {between(random, 0.02, 2), between(random, 0.02, 2)};
        double[] temperatureSd = {random.nextInt(4) * between(random, 0.003, 0.1), random.nextInt(4) * 0.01};
        SlabData data = data(walks(random, samples, 0.1), fluxes, fluxSd, temperatureSd, films(random));
        assertTrue(data.unbroken());
        double r = between(random, 0.02, 8);
        double c = between(random, 3e3, 1e6);
        double expected = new SlabLikelihood(data).at(r, c).at(11);
        assertEquals(expected, new SlabLikelihood(data).at(r, c, 11), 1e-7 * Math.abs(expected));
    }

    @Property(tries = 60, seed = "1608")
    void theExactModesFollowADailyWaveAsTheHeatEquationDoes(@ForAll long seed) {
        Random random = new Random(seed);
        double r = between(random, 0.02, 1);
        double c = between(random, 3e3, 4e5);
        FilmResistances films = films(random);
        double omega = 2 * Math.PI / 86_400;
        int samples = 12 * 288;
        double[][] temperatures = new double[2][samples];
        Arrays.setAll(temperatures[1], t -> Math.cos(omega * STEP * t));
        Slab slab = Slab.Solver.EXACT.slab(r, c, STEP, films, new ProfileBasis[0]);
        double[][] fluxes = slab.system().respond(slab.steadyState(0, 1), temperatures);

        // The slab's transfer matrix, as in ISO 13786, carries a unit inside flux to the outside.
        Complex gamma = new Complex(0, omega * r * c).sqrt();
        Complex outerFlux = gamma.cosh().add(gamma.sinh().multiply(gamma).multiply(films.inside() / r));
        Complex outside = gamma.cosh()
                .multiply(films.inside())
                .add(gamma.sinh().divide(gamma).multiply(r))
                .add(outerFlux.multiply(films.outside()))
                .negate();
        Complex[] expected = {outside.reciprocal(), outerFlux.divide(outside)};
        for (int face = 0; face < 2; face++) {
            for (int t = samples - 288; t < samples; t += 20) {
                Complex turned = expected[face].multiply(new Complex(0, omega * STEP * t).exp());
                // Straight lines between samples are not quite a cosine, which tells most on a face with no film.
                assertEquals(turned.getReal(), fluxes[face][t], 0.003 * expected[1].abs() + 1e-4 * c * omega);
            }
        }
    }

    @Property(tries = 12, seed = "1608")
    void theExactModesAreTheLimitOfTheGrid(@ForAll long seed) {
        Random random = new Random(seed);
        double[][] temperatures = walks(random, 40, 0.1);
        SlabData data = data(temperatures, temperatures, new double[] {1, 1}, new double[2], films(random));
        double r = between(random, 0.1, 0.6);
        double c = between(random, 2e4, 3e5);
        double[][] exact = new SlabLikelihood(data).response(r, c, 11);
        double[][] coarse = new SlabLikelihood(data, new FiniteDifferenceGrid(80, 1000)).response(r, c, 11);
        double[][] fine = new SlabLikelihood(data, new FiniteDifferenceGrid(160, 4000)).response(r, c, 11);
        for (int i = 0; i < 80; i++) {
            double extrapolated = (4 * fine[i % 2][i / 2] - coarse[i % 2][i / 2]) / 3;
            assertEquals(extrapolated, exact[i % 2][i / 2], 0.02);
        }
    }

    @Property(tries = 60, seed = "1608")
    void eachInitialShapeGivesUpTheHeatThatItHolds(@ForAll long seed) {
        Random random = new Random(seed);
        double r = between(random, 0.1, 0.5);
        double c = between(random, 1e5, 3e5);
        FilmResistances films = films(random);
        Slab slab = Slab.Solver.EXACT.slab(r, c, 40, films, InitialProfile.CUBIC.shapes());
        // s = a + b·x − x²/2 and s = a + b·x − x²/2 + x³/3, with s = ρ₀·s′ inside and s = −ρ₁·s′ outside.
        FilmResistances rho = films.relativeTo(r);
        for (int cubic = 0; cubic < 2; cubic++) {
            double b = (0.5 - cubic / 3.0 + rho.outside() * (1 - cubic)) / rho.length();
            double held = c * (rho.inside() * b + b / 2 - 1.0 / 6 + cubic / 12.0);
            double[][] fluxes = slab.system().relax(slab.shapes()[cubic], 24_000);
            double left = -(fluxes[1][0] - fluxes[0][0]) / 2
                    + Arrays.stream(fluxes[1]).sum()
                    - Arrays.stream(fluxes[0]).sum();
            assertEquals(held, 40 * left, 1e-4 * c);
            assertEquals(-b / r, fluxes[0][0], 1e-9);
        }
    }

    private static SlabData data(
            double[][] temperatures,
            double[][] fluxes,
            double[] fluxSd,
            double[] temperatureSd,
            FilmResistances films) {
        int[] counts = Arrays.stream(fluxes)
                .mapToInt(flux ->
                        (int) Arrays.stream(flux).filter(Double::isFinite).count())
                .toArray();
        return new SlabData(
                0, STEP, temperatures, fluxes, counts, NoiseModel.white(fluxes, fluxSd, temperatureSd), films, 10);
    }

    private static FilmResistances films(Random random) {
        return random.nextBoolean()
                ? FilmResistances.NONE
                : new FilmResistances(0.13 * random.nextInt(2), 0.04 * random.nextInt(2));
    }

    private static double[][] walks(Random random, int samples, double stride) {
        double[][] walks = new double[2][samples];
        for (int side = 0; side < 2; side++) {
            for (int t = 0; t < samples; t++) {
                walks[side][t] = (t == 0 ? 18 - 12 * side : walks[side][t - 1]) + stride * random.nextGaussian();
            }
        }
        return walks;
    }

    private static double between(Random random, double low, double high) {
        return low * Math.pow(high / low, random.nextDouble());
    }
}
