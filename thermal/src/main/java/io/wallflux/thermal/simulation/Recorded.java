package io.wallflux.thermal.simulation;

import io.wallflux.thermal.series.Trace;
import org.jspecify.annotations.Nullable;

/** See {@link Weather#recorded}. */
record Recorded(@Nullable Trace room, Trace outdoors) implements Weather {
    Recorded {
        if (outdoors.size() < 2 || (room != null && room.size() < 2)) {
            throw new IllegalArgumentException("A temperature series needs at least two readings");
        }
    }

    @Override
    public double inside(double seconds) {
        return room == null ? RegularDays.timedRoom(seconds) : at(room, seconds);
    }

    @Override
    public double outside(double seconds) {
        return at(outdoors, seconds);
    }

    private static double at(Trace series, double seconds) {
        long[] millis = series.millis();
        long length = millis[millis.length - 1] - millis[0];
        long since = Math.round(seconds * 1000) - millis[0];
        if (since < 0) {
            since = Math.floorMod(since, Math.min(length, (long) (Timer.DAY * 1000)));
        } else if (since > length) {
            since %= length;
        }
        long time = millis[0] + since;
        int after = Math.max(1, series.indexAtOrAfter(time));
        double share = (double) (time - millis[after - 1]) / (millis[after] - millis[after - 1]);
        return series.values()[after - 1] + share * (series.values()[after] - series.values()[after - 1]);
    }
}
