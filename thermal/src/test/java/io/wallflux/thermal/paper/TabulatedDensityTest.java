package io.wallflux.thermal.paper;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import io.wallflux.thermal.settings.Range;
import org.junit.jupiter.api.Test;

class TabulatedDensityTest {
    @Test
    void integratesAGaussianHoweverNarrow() {
        for (double sd : new double[] {0.1, 1e-4, 1e-15}) {
            TabulatedDensity<Double> density =
                    new TabulatedDensity<>(new Range(-1, 1), 0, 1, x -> x / sd, z -> -z * z / 2);
            assertEquals(Math.log(sd * Math.sqrt(2 * Math.PI)), density.logMass(), 0.03, "sd " + sd);
        }
    }

    @Test
    void refusesAPeakThatIsNarrowerThanTheSpacingOfDoubles() {
        assertThrows(
                ArithmeticException.class,
                () -> new TabulatedDensity<>(new Range(0, 2), 1, 1, x -> (x - 1) / 1e-30, z -> -z * z / 2));
    }
}
