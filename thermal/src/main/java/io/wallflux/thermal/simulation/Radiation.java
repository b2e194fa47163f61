package io.wallflux.thermal.simulation;

/** Long-wave radiation between black bodies, with temperatures in °C. */
final class Radiation {
    private static final double STEFAN_BOLTZMANN = 5.670374e-8;
    private static final double ZERO_CELSIUS = 273.15;

    private Radiation() {}

    /** σT⁴, W/m². */
    static double emitted(double temperature) {
        double kelvin = temperature + ZERO_CELSIUS;
        return STEFAN_BOLTZMANN * kelvin * kelvin * kelvin * kelvin;
    }

    /** The h for which h (a - b) = σ (a⁴ - b⁴), W/m²K. */
    static double coefficient(double a, double b) {
        double x = a + ZERO_CELSIUS;
        double y = b + ZERO_CELSIUS;
        return STEFAN_BOLTZMANN * (x * x + y * y) * (x + y);
    }
}
