package io.wallflux.thermal.wall;

import static io.wallflux.thermal.wall.Sides.INSIDE;
import static io.wallflux.thermal.wall.Sides.OUTSIDE;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.wallflux.thermal.settings.Layer;
import io.wallflux.thermal.statespace.ModalSystem;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.apache.commons.math3.complex.Complex;
import org.junit.jupiter.api.Test;

class ConductionTest {
    private static final double DAY = 2 * Math.PI / 86_400;

    @Test
    void theInsideFaceAloneRespondsAsItDoesWithBoth() {
        SplittableRandom random = new SplittableRandom(1);
        BlockResponse wall =
                new BlockResponse(Modes.of(new double[] {0.13, 0.3, 2, 0.04}, new double[] {0, 3e5, 4e3, 0}), 3600);
        double[] initial = random.doubles(Modes.COUNT, -100, 100).toArray();
        for (int side = 0; side < 2; side++) {
            double[][] means = new double[2][50];
            double[][] edges = new double[2][51];
            means[side] = random.doubles(50, 0, 20).toArray();
            edges[side] = random.doubles(51, 0, 20).toArray();

            assertArrayEquals(
                    wall.respond(initial, means, edges)[0],
                    wall.respondInside(initial, side, means[side], edges[side]),
                    1e-9);
        }
    }

    @Test
    void aSlabHasTheModesOfItsFourierSeries() {
        Modes modes = Modes.of(new double[] {0.1, 0.2}, new double[] {100e3, 200e3});

        for (int k = 0; k < 8; k++) {
            double squared = Math.pow((k + 1) * Math.PI, 2);
            assertEquals(0.3 * 300e3 / squared, modes.seconds(k), 1e-7);
            assertEquals(Math.sqrt(2 * 300e3 / squared), modes.weight(INSIDE, k), 1e-6);
            assertEquals(Math.pow(-1, k) * modes.weight(INSIDE, k), modes.weight(OUTSIDE, k), 1e-6);
        }
    }

    @Test
    void twoLeavesAcrossInsulationKeepBothOfEachClosePairOfModes() {
        Modes modes = Modes.of(new double[] {0.1, 50, 0.1}, new double[] {150e3, 1, 150e3});

        // Each leaf is all but sealed on one face, so it has the modes of a slab that is twice as thick.
        for (int k = 0; k < 8; k++) {
            int pair = k / 2;
            double alone = 4 * 0.1 * 150e3 / Math.pow((2 * pair + 1) * Math.PI, 2);
            assertEquals(alone, modes.seconds(k), 0.005 * alone);
            assertTrue(k == 0 || modes.seconds(k) < modes.seconds(k - 1));
        }
    }

    @Test
    void aSearchForModesThatDoesNotConvergeFailsAloud() {
        assertThatThrownBy(() -> Modes.of(new double[] {0.3}, new double[] {0}))
                .isInstanceOf(ArithmeticException.class)
                .hasMessageContaining("Mode 0 was not found");
    }

    @Test
    void randomWallsAdmitADailyCycleAsTheirTransferMatricesDo() {
        SplittableRandom random = new SplittableRandom(1);
        Modes previous = Modes.of(new double[] {1}, new double[] {1e5});
        for (int trial = 0; trial < 300; trial++) {
            int layers = random.nextInt(1, 7);
            double[] r = random.doubles(layers, -5, 1.5).map(Math::exp).toArray();
            double[] c = new double[layers];
            Arrays.setAll(c, j -> Math.min(3e5 / r[j], Math.exp(random.nextDouble(5, 13))) / layers);
            c[0] = layers > 1 && trial % 2 == 0 ? 0 : c[0];
            Modes modes = trial % 3 == 0 ? previous.near(r, c) : Modes.of(r, c);
            Complex[] exact = admittances(r, c, DAY);
            double scale = exact[0].abs() + exact[2].abs();

            assertEquals(0, admittance(modes, INSIDE, INSIDE).subtract(exact[0]).abs(), 1e-3 * scale);
            assertEquals(
                    0, admittance(modes, INSIDE, OUTSIDE).subtract(exact[1]).abs(), 1e-3 * scale);
            assertEquals(
                    0, admittance(modes, OUTSIDE, OUTSIDE).subtract(exact[2]).abs(), 1e-3 * scale);
            previous = modes;
        }
    }

    @Test
    void hourlyMeansOfASineMatchThePeriodicSolution() {
        double[] r = {0.03, 0.3, 2.5, 0.02};
        double[] c = {20e3, 320e3, 3e3, 24e3};
        int hours = 24 * 20;
        double[][] means = new double[2][hours];
        double[][] edges = new double[2][hours + 1];
        Arrays.setAll(edges[INSIDE], t -> Math.cos(DAY * 3600 * t));
        Arrays.setAll(means[INSIDE], t -> hourlyMean(Complex.ONE, t));

        double[][] fluxes = new BlockResponse(Modes.of(r, c), 3600).respond(new double[Modes.COUNT], means, edges);

        Complex[] exact = admittances(r, c, DAY);
        for (int t = hours - 24; t < hours; t++) {
            assertEquals(hourlyMean(exact[0], t), fluxes[INSIDE][t], 5e-4 * exact[0].abs());
            assertEquals(-hourlyMean(exact[1], t), fluxes[OUTSIDE][t], 5e-4 * exact[0].abs());
        }
    }

    @Test
    void aStepOfTheInsideTemperatureStoresHalfASlabsCapacity() {
        ModalSystem system = new BlockResponse(Modes.of(new double[] {0.3}, new double[] {300e3}), 60).system();
        double[][] temperatures = new double[2][5000];
        Arrays.fill(temperatures[INSIDE], 1);

        double[][] fluxes = system.respond(new double[system.modes()], temperatures);

        double passed = 5000 * 60 / 0.3;
        assertEquals(300e3 / 3, 60 * Arrays.stream(fluxes[INSIDE]).sum() - passed, 1);
        assertEquals(300e3 / 6, passed - 60 * Arrays.stream(fluxes[OUTSIDE]).sum(), 1);
    }

    @Test
    void concreteHasItsKnownDecrementAndTimeShift() {
        // 200 mm at 1.8 W/mK and 2.4 MJ/m³K, worked out separately from ISO 13786's matrices.
        DailyCycle cycle = DailyCycle.of(0.13, List.of(new Layer(0.2 / 1.8, 0.2 * 2.4e6)), 0.04);

        assertEquals(0.514, cycle.decrementFactor(), 0.001);
        assertEquals(5.68, cycle.timeShiftHours(), 0.01);
    }

    @Test
    void aVeryThickWallLagsByMoreThanADay() {
        DailyCycle cycle = DailyCycle.of(1e-6, List.of(new Layer(1, 3e6)), 1e-6);

        // Deep in a slab the wave's phase is its depth in units of the penetration depth, less an eighth of a turn.
        assertEquals((Math.sqrt(DAY * 3e6 / 2) - Math.PI / 4) / DAY / 3600, cycle.timeShiftHours(), 0.01);
    }

    private static double hourlyMean(Complex amplitude, int hour) {
        double half = DAY * 1800;
        return amplitude.multiply(new Complex(0, half * (2 * hour + 1)).exp()).getReal() * Math.sin(half) / half;
    }

    /** The heat that enters one face for a cycle on one side. */
    private static Complex admittance(Modes modes, int face, int side) {
        Complex s = new Complex(0, DAY);
        Complex sum = new Complex((face == side ? 1 : -1) / modes.resistance());
        for (int k = 0; k < Modes.COUNT; k++) {
            sum = sum.add(s.multiply(modes.weight(face, k) * modes.weight(side, k))
                    .divide(s.multiply(modes.seconds(k)).add(1)));
        }
        return sum;
    }

    /** Inner, cross and outer, from the product of the layers' matrices. */
    private static Complex[] admittances(double[] r, double[] c, double frequency) {
        Complex[] m = {Complex.ONE, Complex.ZERO, Complex.ZERO, Complex.ONE};
        for (int j = 0; j < r.length; j++) {
            Complex x = new Complex(0, frequency * r[j] * c[j] + 1e-12).sqrt();
            Complex upper = x.sinh().divide(x).multiply(r[j]);
            Complex lower = x.sinh().multiply(x).divide(r[j]);
            m = new Complex[] {
                m[0].multiply(x.cosh()).add(m[1].multiply(lower)),
                        m[0].multiply(upper).add(m[1].multiply(x.cosh())),
                m[2].multiply(x.cosh()).add(m[3].multiply(lower)),
                        m[2].multiply(upper).add(m[3].multiply(x.cosh()))
            };
        }
        return new Complex[] {m[3].divide(m[1]), m[1].reciprocal().negate(), m[0].divide(m[1])};
    }
}
