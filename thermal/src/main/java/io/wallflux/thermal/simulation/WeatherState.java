package io.wallflux.thermal.simulation;

/** The weather at one moment, in the units of {@link WeatherHour}. */
record WeatherState(
        double air, SunDirection sun, double direct, double diffuse, double sky, double wind, double windFrom) {
    /** The sun on the horizontal. */
    double global() {
        return direct * Math.max(0, sun.up()) + diffuse;
    }
}
