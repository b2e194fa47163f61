package io.wallflux.thermal.simulation;

import io.wallflux.thermal.series.Channel;
import io.wallflux.thermal.settings.Element;
import io.wallflux.thermal.settings.Layer;
import java.util.List;

/** What drives the two faces of a simulated wall. Times are in seconds since 1970. */
interface WallEnvironment {
    /** A wall in the steady state at the start of its history. */
    FiniteVolumes steadyWall(List<Layer> layers, double time);

    /** Moves the wall on by some seconds, up to a time. */
    void advance(FiniteVolumes wall, double time, double seconds);

    /** What a sensor of temperature or flux reads now, without noise. */
    double reading(Channel channel, FiniteVolumes wall);

    /** Sun, sky or wind at any time. */
    double weather(Channel channel, double time);

    /** Ends the wall's history. The mean surface resistances count from here. */
    void beginCampaign();

    double meanInsideResistance();

    double meanOutsideResistance();

    Element element();
}
