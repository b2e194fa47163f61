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
    public Screening {
        faults = List.copyOf(faults);
    }

    /** Screens a wall's readings, in linear time. Traces without a fault are passed on as they are. */
    public static Screening of(Readings readings, Settings settings) {
        Map<Channel, Trace> kept = new EnumMap<>(Channel.class);
        List<Fault> faults = new ArrayList<>();
        readings.traces().forEach((channel, trace) -> {
            Duration hold = settings.hold().get(channel);
            FaultCollector spikes = Spikes.find(channel, trace);
            Trace sound = spikes.remaining();
            faults.addAll(spikes.faults());
            if (hold == null) {
                FaultCollector stuck = StuckValues.find(channel, sound, readings);
                sound = stuck.remaining();
                faults.addAll(stuck.faults());
            }
            faults.addAll(Silences.find(channel, trace, readings, hold == null ? 0 : hold.toMillis())
                    .faults());
            kept.put(channel, sound);
        });
        return new Screening(new Readings(kept), faults);
    }
}
