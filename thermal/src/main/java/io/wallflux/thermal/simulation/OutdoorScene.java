package io.wallflux.thermal.simulation;

import io.wallflux.thermal.settings.Element;
import io.wallflux.thermal.settings.Settings;

/**
 * Where a simulated wall stands: what its owner could know. The rest, such as its colour, its shelter and its room, is
 * drawn from the simulation's seed.
 *
 * @param element a {@code WINDOW} lets the sun through, onto its plate
 * @param azimuth where the outside face looks, in degrees clockwise from north; the room's windows look that way too
 * @param tilt from the horizontal, in degrees
 */
public record OutdoorScene(Climate climate, Element element, double azimuth, double tilt, Heating heating) {
    public OutdoorScene {
        // Settings check the angles.
        Settings.builder().azimuth(azimuth).tilt(tilt).build();
    }

    /** An upright wall of a room that is heated on a timer. */
    public static OutdoorScene wall(Climate climate, double azimuth) {
        return new OutdoorScene(climate, Element.WALL, azimuth, 90, Heating.TIMER);
    }

    /** The default settings, with this element, site, azimuth and tilt. */
    public Settings settings() {
        return Settings.builder()
                .element(element)
                .site(climate.site())
                .azimuth(azimuth)
                .tilt(tilt)
                .build();
    }
}
