package io.wallflux.thermal.faults;

import io.wallflux.thermal.series.Channel;
import io.wallflux.thermal.series.Readings;
import io.wallflux.thermal.series.Trace;
import io.wallflux.thermal.settings.Settings;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/**
 * Readings with the sensors' faults taken out. The tests are cautious: a true reading that is thrown away biases the
 * result, while the fit can bear a small outlier.
 *
 * @param readings what is left for the fit
 * @param faults by channel and kind, oldest first; at most eight of each, older ones being joined so that counts hold
 */
public record Screening(Readings readings, List<Fault> faults) {
    /** A weather sensor may send nothing through a night or a calm, and a station's readings often come hours late. */
    private static final Duration LONGEST_WEATHER_PAUSE = Duration.ofDays(1);

    public Screening {
        faults = List.copyOf(faults);
    }

    /**
     * Screens a wall's own readings, in linear time, and leaves the weather out. Traces without a fault are passed on as
     * they are.
     */
    public static Screening of(Readings readings, Settings settings) {
        Readings wall = readings.withoutWeather();
        return screen(wall, wall, settings);
    }

    /** Screens the weather beside a wall's own readings, of which there must be one. */
    public static Screening ofWeather(Readings weather, Readings wall, Settings settings) {
        return screen(weather, wall, settings);
    }

    private static Screening screen(Readings readings, Readings wall, Settings settings) {
        Map<Channel, Trace> kept = new EnumMap<>(Channel.class);
        List<Fault> faults = new ArrayList<>();
        readings.traces().forEach((channel, trace) -> {
            Duration hold = settings.hold().get(channel);
            FaultCollector spikes = Spikes.find(channel, trace);
            Trace sound = spikes.remaining();
            faults.addAll(spikes.faults());
            if (hold == null) {
                FaultCollector stuck = channel.isWeather()
                        ? StuckWeather.find(channel, sound, settings.site())
                        : StuckValues.find(channel, sound, wall);
                sound = stuck.remaining();
                faults.addAll(stuck.faults());
            }
            Duration pause = channel.isWeather() ? LONGEST_WEATHER_PAUSE : hold;
            faults.addAll(Silences.find(channel, trace, wall, pause == null ? 0 : pause.toMillis())
                    .faults());
            kept.put(channel, sound);
        });
        return new Screening(new Readings(kept), faults);
    }
}
