package io.wallflux.thermal.faults;

import io.wallflux.thermal.series.Channel;
import io.wallflux.thermal.series.Readings;
import io.wallflux.thermal.series.Trace;
import io.wallflux.thermal.settings.Settings;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/**
 * Readings with the sensors' faults taken out.
 *
 * @param readings what is left for the fit
 * @param faults what was found
 */
public record Screening(Readings readings, List<Fault> faults) {
    public Screening {
        faults = List.copyOf(faults);
    }

    /** Screens a wall's readings, in linear time. */
    public static Screening of(Readings readings, Settings settings) {
        Map<Channel, Trace> kept = new EnumMap<>(Channel.class);
        List<Fault> faults = new ArrayList<>();
        readings.traces().forEach((channel, trace) -> {
            long[] millis = new long[trace.size()];
            double[] values = new double[trace.size()];
            int size = 0;
            for (int i = 0; i < trace.size(); i++) {
                double value = trace.values()[i];
                if (channel.isPossible(value) && (channel.isFlux() || value != 85)) {
                    millis[size] = trace.millis()[i];
                    values[size++] = value;
                } else if (faults.size() < 100) {
                    Instant time = Instant.ofEpochMilli(trace.millis()[i]);
                    faults.add(new Fault(channel, Fault.Kind.SPIKE, time, time, 1, i == trace.size() - 1));
                }
            }
            kept.put(channel, new Trace(Arrays.copyOf(millis, size), Arrays.copyOf(values, size)));
        });
        return new Screening(new Readings(kept), faults);
    }
}
