package io.wallflux.thermal.simulation;

import io.wallflux.thermal.series.Channel;
import java.util.Collections;
import java.util.EnumSet;
import java.util.Set;

/** The channels that a simulated campaign records. */
public final class Sensors {
    private Sensors() {}

    /** A probe on each surface, and a plate on the inside one or on both. */
    public static Set<Channel> surface(int plates) {
        return of(Channel.T_INT, Channel.T_EXT, plates);
    }

    /** A probe in the air on each side, and a plate on the inside surface or on both. */
    public static Set<Channel> air(int plates) {
        return of(Channel.AIR_INT, Channel.AIR_EXT, plates);
    }

    private static Set<Channel> of(Channel inside, Channel outside, int plates) {
        if (plates != 1 && plates != 2) {
            throw new IllegalArgumentException("A wall has one flux plate or two, not " + plates);
        }
        Set<Channel> channels = EnumSet.of(inside, outside, Channel.Q_INT);
        if (plates == 2) {
            channels.add(Channel.Q_EXT);
        }
        return Collections.unmodifiableSet(channels);
    }
}
