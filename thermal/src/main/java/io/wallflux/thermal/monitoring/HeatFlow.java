package io.wallflux.thermal.monitoring;

/**
 * Sums over the hours that count, of the flux over the day or so before each, W/m².
 */
record HeatFlow(int hours, double sum, double squares) {
    static final HeatFlow NONE = new HeatFlow(0, 0, 0);

    HeatFlow plus(double flux) {
        return new HeatFlow(hours + 1, sum + flux, squares + flux * flux);
    }

    boolean isOutward() {
        return sum >= 0;
    }

    /** The share by which an error of 1 K in the temperature difference moves this conductance: one over the difference net of sun and sky. */
    double perKelvin(double conductance) {
        return Math.abs(conductance) / Math.sqrt(squares / hours + Double.MIN_NORMAL);
    }
}
