package io.wallflux.thermal.simulation;

import java.util.function.DoubleUnaryOperator;

/** See {@link Climate#withAir}. */
final class GivenAirClimate extends Climate {
    private final Climate climate;
    private final DoubleUnaryOperator air;

    GivenAirClimate(Climate climate, DoubleUnaryOperator air) {
        super(climate.site(), climate.seed());
        this.climate = climate;
        this.air = air;
    }

    @Override
    WeatherState hourly(double seconds, SunDirection sun) {
        WeatherState own = climate.hourly(seconds, sun);
        double given = air.applyAsDouble(seconds);
        double sky = own.sky() * Radiation.emitted(given) / Radiation.emitted(own.air());
        return new WeatherState(given, sun, own.direct(), own.diffuse(), sky, own.wind(), own.windFrom());
    }
}
