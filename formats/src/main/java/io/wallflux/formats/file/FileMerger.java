package io.wallflux.formats.file;

import io.wallflux.formats.file.clock.ReadingSorter;
import io.wallflux.formats.file.options.FileLimits;
import io.wallflux.formats.file.options.ReadOption;
import io.wallflux.formats.file.options.UnreadableFileException;
import io.wallflux.formats.file.summary.FileSummary;
import io.wallflux.thermal.series.Channel;
import io.wallflux.thermal.series.Readings;
import io.wallflux.thermal.series.Trace;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Merges files by time. Where two have a value for the same channel and time, the later file's is kept. */
final class FileMerger {
    private final long mostReadings;
    private final Map<Channel, Trace> traces = new EnumMap<>(Channel.class);
    private final List<FileSummary> files = new ArrayList<>();
    private final Set<String> assumptions = new LinkedHashSet<>();

    FileMerger(long mostReadings) {
        this.mostReadings = mostReadings;
    }

    /** Refuses a file's readings before they come into the heap, if they are too many with those before. */
    void expect(long readings) {
        FileLimits.check(
                readings + files.stream().mapToLong(FileSummary::readings).sum(),
                mostReadings,
                "Together the files have more than the limit of %s readings. Send them one at a time, or with wallflux send");
    }

    void add(Readings readings, FileSummary file, boolean keepLastRepeat) {
        files.add(file);
        file.assumptions().forEach(this::assume);
        readings.traces()
                .forEach((channel, trace) -> traces.merge(
                        channel,
                        trace,
                        (earlier, later) -> merge(channel, earlier, later, file.name(), keepLastRepeat)));
    }

    void assume(String sentence) {
        assumptions.add(sentence);
    }

    boolean isEmpty() {
        return files.isEmpty();
    }

    Readings readings() {
        return new Readings(traces);
    }

    Input result() {
        Readings readings = readings();
        long count = traces.values().stream().mapToLong(Trace::size).sum();
        return new Input(
                readings, new InputSummary(count, readings.first(), readings.last(), List.copyOf(assumptions), files));
    }

    private Trace merge(Channel channel, Trace earlier, Trace later, String file, boolean keepLastRepeat) {
        long[] millis = new long[earlier.size() + later.size()];
        double[] values = new double[millis.length];
        int size = 0;
        int conflicts = 0;
        for (int i = 0, j = 0; i < earlier.size() || j < later.size(); size++) {
            int order = i == earlier.size()
                    ? 1
                    : j == later.size() ? -1 : Long.compare(earlier.millis()[i], later.millis()[j]);
            conflicts += order == 0 && earlier.values()[i] != later.values()[j] ? 1 : 0;
            millis[size] = order < 0 ? earlier.millis()[i] : later.millis()[j];
            values[size] = order < 0 ? earlier.values()[i] : later.values()[j];
            i += order <= 0 ? 1 : 0;
            j += order >= 0 ? 1 : 0;
        }
        FileLimits.check(
                size,
                FileLimits.READINGS_PER_CHANNEL,
                "Together the files have more than the limit of %s readings for a channel");
        if (conflicts > 0) {
            String clash =
                    file + " has other values of " + channel.key() + " than an earlier file at " + conflicts + " times";
            if (!keepLastRepeat
                    && !channel.isWeather()
                    && ReadingSorter.isTooMany(conflicts, Math.min(earlier.size(), later.size()))) {
                throw new UnreadableFileException(
                        clash
                                + ". Are they of the same wall, and the same sensor? To give each file its own --map, name it with --file. To keep the later file's, give --repeats last",
                        ReadOption.REPEATS);
            }
            assume(clash + ", which replace those.");
        }
        return new Trace(Arrays.copyOf(millis, size), Arrays.copyOf(values, size));
    }
}
