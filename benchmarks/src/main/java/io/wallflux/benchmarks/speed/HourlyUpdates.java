package io.wallflux.benchmarks.speed;

import io.wallflux.benchmarks.SimulatedWalls;
import io.wallflux.events.CloudEvents;
import io.wallflux.events.Event;
import io.wallflux.events.GainEvent;
import io.wallflux.events.Json;
import io.wallflux.events.PosteriorEvent;
import io.wallflux.events.binary.FitMessage;
import io.wallflux.events.binary.SegmentedWindow;
import io.wallflux.events.binary.SegmentsInMemory;
import io.wallflux.events.binary.SentSegments;
import io.wallflux.events.binary.StreamSettings;
import io.wallflux.events.binary.WeekMessage;
import io.wallflux.events.binary.WindowMessage;
import io.wallflux.thermal.Inference;
import io.wallflux.thermal.design.Assessment;
import io.wallflux.thermal.monitoring.Checkpoint;
import io.wallflux.thermal.monitoring.HourlyHistory;
import io.wallflux.thermal.monitoring.Hours;
import io.wallflux.thermal.monitoring.Monitor;
import io.wallflux.thermal.monitoring.MonitorState;
import io.wallflux.thermal.monitoring.Replay;
import io.wallflux.thermal.posterior.Fit;
import io.wallflux.thermal.series.Blocks;
import io.wallflux.thermal.series.Channel;
import io.wallflux.thermal.series.Readings;
import io.wallflux.thermal.series.Span;
import io.wallflux.thermal.settings.Settings;
import io.wallflux.thermal.window.HourlyMeans;
import io.wallflux.thermal.window.UnsmoothedWindow;
import io.wallflux.thermal.window.Window;
import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/**
 * One run of {@link UpdateTime}, which prints the mean milliseconds. It does for each wall and hour what preprocess,
 * inference and design do, with every message and stored value written and read, but with maps for Kafka and RocksDB.
 */
public final class HourlyUpdates {
    private static final int WARM_UP_HOURS = 120;
    private static final int TIMED_HOURS = 24;
    private static final String WALL = "wall";

    private final Readings readings;
    private final StreamSettings stream;
    private final SegmentsInMemory segments = new SegmentsInMemory();
    private final Map<Long, byte[]> weeks = new HashMap<>();
    private final Map<Long, byte[]> checkpoints = new HashMap<>();
    private byte[] state = Json.write(MonitorState.EMPTY);
    private SentSegments sent = SentSegments.NONE;
    private long weeksUntil;

    private HourlyUpdates(Readings readings, Settings settings) {
        this.readings = readings;
        stream = new StreamSettings(settings, StreamSettings.DEFAULTS.window(), StreamSettings.DEFAULTS.every(), null);
        long first = Hours.week(Hours.of(readings.first()));
        checkpoints.put(first, Json.write(Checkpoint.before(first)));
        weeksUntil = first * Hours.WEEK + Hours.DAY;
    }

    public static void main(String[] args) throws IOException {
        List<HourlyUpdates> walls = new ArrayList<>();
        try (DataInputStream in =
                new DataInputStream(new BufferedInputStream(Files.newInputStream(Path.of(args[0]))))) {
            for (int left = in.readInt(); left > 0; left--) {
                walls.add(new HourlyUpdates(
                        read(in), SimulatedWalls.valueOf(args[1]).settings()));
            }
        }
        long nanos = 0;
        for (int hoursLeft = WARM_UP_HOURS + TIMED_HOURS - 1; hoursLeft >= 0; hoursLeft--) {
            for (HourlyUpdates wall : walls) {
                Instant end = wall.readings.last().minus(Duration.ofHours(hoursLeft));
                long begun = System.nanoTime();
                wall.update(end);
                nanos += hoursLeft < TIMED_HOURS ? System.nanoTime() - begun : 0;
            }
        }
        System.out.println(nanos / 1e6 / TIMED_HOURS / walls.size());
    }

    private void update(Instant end) {
        long until = Hours.check(Hours.of(end));
        for (long week = Hours.week(weeksUntil - Hours.DAY);
                until != weeksUntil && week <= Hours.week(until - 1);
                week++) {
            replay(WeekMessage.decode(week(week, until).encode()), week);
        }
        weeksUntil = until;
        UnsmoothedWindow prepared =
                UnsmoothedWindow.of(readings.between(end.minus(stream.window()), end), stream.settings());
        sent = sent.send(WALL, new SegmentedWindow(stream, prepared), (key, value) -> {
            if (!segments.accept(key, value)) {
                assess(infer(Objects.requireNonNull(value)));
            }
        });
    }

    private WeekMessage week(long week, long until) {
        long start = week * Hours.WEEK;
        long end = Math.min(until, start + Hours.WEEK);
        Readings around =
                readings.between(Hours.instant(start - Hours.DAY), Hours.instant(Math.min(until, end + Hours.DAY)));
        Span hours = Span.of(Hours.instant(start), Hours.SECONDS, (int) (end - start));
        return new WeekMessage(stream, List.of(), week, end == until, HourlyMeans.of(around, stream.settings(), hours));
    }

    private void replay(WeekMessage message, long week) {
        byte[] hours = WeekMessage.encodeHours(message.hours());
        if (Arrays.equals(weeks.put(week, hours), hours) && !message.last() && checkpoints.containsKey(week + 1)) {
            return;
        }
        Map<Long, List<Blocks>> decoded = new HashMap<>();
        HourlyHistory history = number -> decoded.computeIfAbsent(
                number,
                unused -> Stream.ofNullable(weeks.get(number))
                        .map(WeekMessage::decodeHours)
                        .toList());
        Checkpoint from = Json.read(Objects.requireNonNull(checkpoints.get(week)), Checkpoint.class);
        long until = Hours.of(message.hours().span().end());
        Replay replay = new Replay(from, history, stream.settings(), null, List.of()).advance(until);
        if (until % Hours.WEEK == 0) {
            checkpoints.put(week + 1, Json.write(replay.checkpoint()));
        }
        state = Json.write(Monitor.replayed(Json.read(state, MonitorState.class), replay, message.last(), false)
                .state());
    }

    private byte[] infer(byte[] message) {
        Window window = WindowMessage.decode(message, segments.of(WALL)).window();
        MonitorState before = Json.read(state, MonitorState.class);
        Instant change = before.findings().lastChange();
        Window used = Monitor.since(change, window);
        Fit fit = Inference.fit(used, stream.settings());
        if (fit.parameters().length == 0 || before.findings().longRun() == null) {
            throw new IllegalStateException(
                    "Nothing was fitted or pooled, so the time means nothing: " + fit.posterior());
        }
        state = Json.write(
                Monitor.observed(before, window, fit.posterior(), null).state());
        publish(PosteriorEvent.of(WALL, fit.posterior(), before.findings().longRun()));
        return new FitMessage(stream, used, fit).encodeLike(message, change);
    }

    private void assess(byte[] message) {
        FitMessage fit = FitMessage.decode(message, segments.of(WALL));
        publish(GainEvent.of(WALL, Assessment.of(fit.window(), stream.settings(), fit.fit(), stream.longestWindow())));
    }

    private static void publish(Event event) {
        var unused = CloudEvents.headers(event, Json.write(event));
    }

    private static Readings read(DataInputStream in) throws IOException {
        Readings.Builder readings = Readings.builder();
        for (int channels = in.readInt(); channels > 0; channels--) {
            String name = in.readUTF();
            for (int count = in.readInt(); count > 0; count--) {
                readings.add(Channel.valueOf(name), in.readLong(), in.readDouble());
            }
        }
        return readings.build();
    }
}
