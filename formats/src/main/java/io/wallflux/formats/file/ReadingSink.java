package io.wallflux.formats.file;

import io.wallflux.thermal.series.Channel;

/** Takes readings oldest first, each channel and time once: in SI units, possible, and not from the future. */
@FunctionalInterface
public interface ReadingSink {
    void accept(Channel channel, long epochMillis, double value);

    /** Takes the time of every reading, in any order, before the first is given. */
    default void announce(Channel channel, long epochMillis) {}
}
