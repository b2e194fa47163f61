package io.wallflux.thermal.simulation;

/**
 * One hour of a weather record. Radiation is the hour's mean in W/m²; the rest is as at the hour's end.
 *
 * @param air °C
 * @param global sun on the horizontal
 * @param direct sun on a plane that faces it
 * @param diffuse sun on the horizontal, from the rest of the sky
 * @param sky long-wave radiation on the horizontal
 * @param wind m/s
 * @param windFrom degrees clockwise from north
 */
public record WeatherHour(
        double air, double global, double direct, double diffuse, double sky, double wind, double windFrom) {}
