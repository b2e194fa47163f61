package io.wallflux.thermal.simulation;

import io.wallflux.thermal.series.Channel;
import io.wallflux.thermal.settings.Element;
import io.wallflux.thermal.settings.Layer;
import java.util.List;

/** Given air temperatures beyond constant surface resistances, with no sun, sky or wind. */
record ShelteredEnvironment(Weather air, double meanInsideResistance, double meanOutsideResistance)
        implements WallEnvironment {
    @Override
    public FiniteVolumes steadyWall(List<Layer> layers, double time) {
        return new FiniteVolumes(
                layers, meanInsideResistance, meanOutsideResistance, air.inside(time), air.outside(time));
    }

    @Override
    public void advance(FiniteVolumes wall, double time, double seconds) {
        wall.step(seconds, air.inside(time), air.outside(time));
    }

    @Override
    public double reading(Channel channel, FiniteVolumes wall) {
        return switch (channel) {
            case T_INT -> wall.insideSurface();
            case T_EXT -> wall.outsideSurface();
            case AIR_INT -> wall.airInside();
            case AIR_EXT -> wall.airOutside();
            case Q_INT -> wall.insideFlux();
            case Q_EXT -> wall.outsideFlux();
            case SUN, SUN_ON_WALL, SKY, WIND -> throw noWeather(channel);
        };
    }

    @Override
    public double weather(Channel channel, double time) {
        throw noWeather(channel);
    }

    @Override
    public void beginCampaign() {}

    @Override
    public Element element() {
        return Element.WALL;
    }

    static IllegalArgumentException noWeather(Channel channel) {
        return new IllegalArgumentException("Only a wall that is simulated outdoors has the channel " + channel.key());
    }
}
