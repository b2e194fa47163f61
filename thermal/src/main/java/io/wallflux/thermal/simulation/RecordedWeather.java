package io.wallflux.thermal.simulation;

import io.wallflux.thermal.series.Channel;
import io.wallflux.thermal.series.Readings;
import io.wallflux.thermal.series.Trace;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** See {@link Weather#recorded}. */
public record RecordedWeather(@Nullable Trace room, Trace outdoors) implements Weather {
    private static final long DAY_MILLIS = 86_400_000;

    public RecordedWeather {
        if (outdoors.size() < 2 || (room != null && room.size() < 2)) {
            throw new IllegalArgumentException("A temperature series needs at least two readings");
        }
    }

    /** What drives a wall, and not what measures it: on each side the air's temperature, or else the surface's. */
    public static RecordedWeather of(Readings readings) {
        Map<Channel, Trace> traces = readings.traces();
        Trace outside = traces.getOrDefault(Channel.AIR_EXT, traces.get(Channel.T_EXT));
        if (outside == null) {
            throw new IllegalArgumentException("The weather needs an outside temperature: air_ext or t_ext");
        }
        return new RecordedWeather(traces.getOrDefault(Channel.AIR_INT, traces.get(Channel.T_INT)), outside);
    }

    @Override
    public double inside(double seconds) {
        return room == null ? RegularWeather.timedRoom(seconds) : at(room, seconds);
    }

    @Override
    public double outside(double seconds) {
        return at(outdoors, seconds);
    }

    /** A jump where the series repeats would drive a false surge of heat, so each seam is closed by a ramp. */
    private static double at(Trace series, double seconds) {
        long length = series.millis()[series.size() - 1] - series.millis()[0];
        long day = Math.min(length, DAY_MILLIS);
        long since = Math.round(seconds * 1000) - series.millis()[0];
        double first = series.values()[0];
        if (since < 0) {
            long into = Math.floorMod(since, day);
            return linear(series, into) - (linear(series, day) - first) * into / day;
        }
        if (since > length) {
            long into = since % length;
            return linear(series, into) + (linear(series, length) - first) * Math.max(0, 1 - (double) into / day);
        }
        return linear(series, since);
    }

    private static double linear(Trace series, long sinceFirst) {
        long[] millis = series.millis();
        long time = millis[0] + sinceFirst;
        int after = Math.max(1, series.indexAtOrAfter(time));
        double share = (double) (time - millis[after - 1]) / (millis[after] - millis[after - 1]);
        return series.values()[after - 1] + share * (series.values()[after] - series.values()[after - 1]);
    }
}
