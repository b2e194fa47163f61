package io.wallflux.benchmarks.accuracy;

import io.wallflux.thermal.series.Channel;
import io.wallflux.thermal.simulation.Sensors;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/** What an analysis of an outdoor campaign is given. Each has one plate, and all but {@link #SURFACE} have air probes. */
public enum KnownInputs {
    SUN("site, azimuth and `sun`", Channel.SUN),
    SITE("site and azimuth"),
    NOTHING("nothing more"),
    WEATHER("with `sky` and `wind` as well", Channel.SUN, Channel.SKY, Channel.WIND),
    /** With no site or azimuth. */
    SURFACE("surface probes"),
    /** As {@link #SUN}, from sensors with errors of the usual tolerances. */
    ERRORS("site, azimuth and `sun`; sensor errors, total interval", Channel.SUN);

    private final String title;

    @SuppressWarnings("ImmutableEnumChecker") // List.of is immutable.
    private final List<Channel> weather;

    KnownInputs(String title, Channel... weather) {
        this.title = title;
        this.weather = List.of(weather);
    }

    public String title() {
        return title;
    }

    Set<Channel> channels() {
        Set<Channel> channels = EnumSet.copyOf(this == SURFACE ? Sensors.surface(1) : Sensors.air(1));
        channels.addAll(weather);
        return channels;
    }

    boolean hasSite() {
        return this != NOTHING && this != SURFACE;
    }
}
