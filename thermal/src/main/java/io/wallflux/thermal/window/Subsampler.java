package io.wallflux.thermal.window;

import io.wallflux.thermal.series.Channel;
import io.wallflux.thermal.series.Readings;
import io.wallflux.thermal.series.Span;
import io.wallflux.thermal.series.Trace;
import io.wallflux.thermal.settings.Settings;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import java.util.SplittableRandom;

/** Windows whose blocks average only some of their readings, drawn without replacement. Threads may share one. */
public final class Subsampler {
    private static final int LONGEST_BLOCK_SECONDS = 86_400;

    private final Readings readings;
    private final Settings settings;
    private final Span span;
    private final Map<Channel, Averaging.Averages> whole;

    /** Makes each block as long as {@code length} readings of the quicker flux. */
    public Subsampler(Readings raw, Settings given, int length) {
        ScreenedReadings screened = ScreenedReadings.sinceLastChange(raw, given);
        settings = screened.settings();
        readings = screened.kept();
        long interval = Cadence.ofFlux(readings, settings);
        if (interval == 0) {
            throw new IllegalArgumentException("Subsampling needs a heat flux that is logged at a steady rate");
        }
        // Rounding the interval first keeps a logger's jitter out of the block's length.
        double seconds = length * (interval < 1000 ? interval / 1000.0 : Math.rint(interval / 1000.0));
        if (seconds < 1 || seconds > LONGEST_BLOCK_SECONDS) {
            throw new IllegalArgumentException(
                    length + " readings make a block of " + seconds + " s, and it must be from a second to a day");
        }
        span = Averaging.spanOf(readings, (int) Math.round(seconds));
        whole = new Averaging(readings, span, settings).averages();
    }

    /** The window with every reading. */
    public Window all() {
        return Preparation.window(readings, span, whole).smoothed();
    }

    /** A window with {@code kept} readings of each block. Channels that are logged together keep the same rows. */
    public Window draw(int kept, long seed) {
        Map<Channel, Averaging.Averages> drawn = new EnumMap<>(whole);
        drawn.replaceAll((channel, averages) -> settings.hold().containsKey(channel)
                ? averages
                : draw(Objects.requireNonNull(readings.traces().get(channel)), averages, kept, seed));
        return Preparation.window(readings, span, drawn).smoothed();
    }

    private Averaging.Averages draw(Trace trace, Averaging.Averages averages, int kept, long seed) {
        double[] values = averages.values().clone();
        SplittableRandom blocks = new SplittableRandom(seed);
        int first = 0;
        for (int block = 0; block < values.length; block++) {
            SplittableRandom random = blocks.split();
            int end = trace.indexAtOrAfter(span.timeOf(block + 1).toEpochMilli());
            if (end - first > kept) {
                double sum = 0;
                int wanted = kept;
                // Knuth's selection sampling: each reading is taken with the chance wanted / left.
                for (int i = first; wanted > 0; i++) {
                    if (random.nextInt(end - i) < wanted) {
                        sum += trace.values()[i];
                        wanted--;
                    }
                }
                values[block] = sum / kept;
            }
            first = end;
        }
        return new Averaging.Averages(values, averages.measured());
    }
}
