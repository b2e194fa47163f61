package io.wallflux.thermal.faults;

import io.wallflux.thermal.series.Channel;
import io.wallflux.thermal.series.Readings;
import io.wallflux.thermal.series.Trace;
import io.wallflux.thermal.settings.Exclusion;
import io.wallflux.thermal.settings.Settings;
import java.time.Duration;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/**
 * Readings with the sensors' faults taken out. The tests are cautious: a true reading that is thrown away biases the
 * result, while the fit can bear a small outlier.
 *
 * @param readings what is left for the fit
 * @param faults by channel and kind, oldest first; at most eight of each, older ones being joined so that counts hold
 * @param inferredHold for each channel without a hold that was seen to report only on change, how long a value holds
 */
public record Screening(Readings readings, List<Fault> faults, Map<Channel, Duration> inferredHold) {
    /** A weather sensor may send nothing through a night or a calm, and a station's readings often come hours late. */
    private static final Duration LONGEST_WEATHER_PAUSE = Duration.ofDays(1);

    public Screening {
        faults = List.copyOf(faults);
        inferredHold = Map.copyOf(inferredHold);
    }

    /**
     * Screens a wall's own readings, in linear time, and leaves the weather out. Traces without a fault are passed on as
     * they are. The readings are those that count: corrected, and without the excluded ones.
     */
    public static Screening of(Readings readings, Settings settings) {
        Readings wall = readings.withoutWeather();
        return screen(wall, wall, settings);
    }

    /** Screens the weather beside a wall's own readings, of which there must be one. */
    public static Screening ofWeather(Readings weather, Readings wall, Settings settings) {
        return screen(weather, wall, settings);
    }

    /** A trace without the readings at these indices. */
    public static Trace without(Trace trace, BitSet indices) {
        if (indices.isEmpty()) {
            return trace;
        }
        long[] millis = new long[trace.size() - indices.cardinality()];
        double[] values = new double[millis.length];
        for (int i = indices.nextClearBit(0), kept = 0; i < trace.size(); i = indices.nextClearBit(i + 1)) {
            millis[kept] = trace.millis()[i];
            values[kept++] = trace.values()[i];
        }
        return new Trace(millis, values);
    }

    private static Screening screen(Readings readings, Readings wall, Settings settings) {
        Map<Channel, Trace> kept = new EnumMap<>(Channel.class);
        Map<Channel, Duration> inferredHold = new EnumMap<>(Channel.class);
        List<Fault> all = new ArrayList<>();
        readings.traces().forEach((channel, trace) -> {
            FaultCollector faults = new FaultCollector(channel);
            Trace sound = withoutFalseValues(channel, trace, faults);
            Duration hold = settings.hold().get(channel);
            Duration pause = channel.isWeather() ? LONGEST_WEATHER_PAUSE : hold;
            if (pause == null) {
                hold = OnChangeReporting.hold(sound);
                if (hold != null) {
                    inferredHold.put(channel, hold);
                    pause = OnChangeReporting.LONGEST_HOLD; // Its next calm may be longer than any so far.
                }
            }
            BitSet stuck = channel.isWeather()
                    ? StuckWeather.find(channel, sound, settings.site())
                    : StuckValues.find(channel, sound, wall, settings, hold);
            kept.put(channel, faults.leaveOut(sound, stuck, (from, to) -> Fault.Kind.STUCK));
            List<Exclusion> exclusions = settings.amendments().exclusions().stream()
                    .filter(exclusion -> exclusion.concerns(channel))
                    .toList();
            Silences.report(trace, wall, pause == null ? 0 : pause.toMillis(), exclusions, faults);
            all.addAll(faults.faults());
        });
        return new Screening(new Readings(kept), all, inferredHold);
    }

    /** Error values, wrapped frost, fill values and spikes. A sensor that gives only the first three for hours is stuck. */
    private static Trace withoutFalseValues(Channel channel, Trace trace, FaultCollector faults) {
        BitSet missing = ErrorValues.find(channel, trace);
        missing.or(WrappedFrost.find(channel, trace, missing));
        if (!channel.isWeather()) {
            FillValues.mark(channel, trace, missing);
        }
        return faults.leaveOut(trace, Spikes.find(channel, trace, missing), (from, to) -> {
            int first = missing.nextSetBit(from);
            int last = missing.previousSetBit(to - 1);
            boolean lasting = first >= 0
                    && last > first + 1
                    && trace.millis()[last] - trace.millis()[first] >= StuckValues.SHORTEST;
            return lasting ? Fault.Kind.STUCK : Fault.Kind.SPIKE;
        });
    }
}
