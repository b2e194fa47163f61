package io.wallflux.thermal.settings;

/** Where a wall stands, in degrees north and east. */
public record Site(double latitude, double longitude) {
    public Site {
        Checks.within("The latitude, in degrees north,", latitude, -90, 90);
        Checks.within("The longitude, in degrees east,", longitude, -180, 180);
    }
}
