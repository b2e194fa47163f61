package io.wallflux.preprocess;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import io.wallflux.events.Topic;
import io.wallflux.events.binary.ReadingsMessage;
import io.wallflux.events.binary.StreamSettings;
import io.wallflux.runtime.topology.Deadlines;
import io.wallflux.runtime.topology.StageContext;
import io.wallflux.runtime.topology.StageTopology;
import io.wallflux.thermal.series.Readings;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.KeyValueStore;
import org.jspecify.annotations.Nullable;

/** The walls of one partition: hands each record and each deadline to the wall's {@link WallWindower}. */
final class Preprocessor implements StageTopology.RecordHandler {

    /** A quarter of the default {@code settle}, to which it adds. */
    private static final Duration TICK = Duration.ofMillis(500);

    /** Ingest refuses the future first. This allows for its tolerance and for the two clocks' difference. */
    private static final long FUTURE_TOLERANCE = Duration.ofMinutes(15).toMillis();

    /** A record that has waited this long is part of a backlog. A restart or a rebalance takes well under this. */
    private static final long BACKLOG_AGE = Duration.ofMinutes(5).toMillis();

    /** An outage upstream silences every wall at once. Their last windows must not swamp inference. */
    private static final int MOST_SILENCES_PER_TICK = 4;

    private final StageContext stage;
    private final long settle;
    private final long retention;
    private final Counter received;
    private final KeyValueStore<Bytes, byte[]> summaries;
    private final KeyValueStore<Bytes, byte[]> store;
    private final WindowPublisher publisher;
    private final Deadlines urgent = new Deadlines();
    private final Deadlines silent = new Deadlines();
    /** Walls in the middle of an upload, whose earlier windows go out meanwhile. It is not stored: the next batch sets it again. */
    private final Deadlines backlogs = new Deadlines();

    /** Walls whose state cannot be used. It is kept for the retention, by the system's clock, for a release that can. */
    private final Deadlines unusable = new Deadlines();

    /** The walls that have had their step in this tick. */
    private final Set<String> stepped = new HashSet<>();

    Preprocessor(StageContext stage, PreprocessOptions options, MeterRegistry meters) {
        this.stage = stage;
        settle = options.settle().toMillis();
        retention = options.retention().toMillis();
        received = meters.counter("wallflux.preprocess.readings");
        summaries = stage.store(PreprocessTopology.SUMMARIES);
        store = stage.store(PreprocessTopology.CHUNKS);
        publisher = new WindowPublisher(stage, meters);

        try (KeyValueIterator<Bytes, byte[]> all = summaries.all()) {
            all.forEachRemaining(entry -> resume(StageTopology.wall(entry.key), entry.value));
        }
        stage.schedule(TICK, this::handleDeadlines);
    }

    @Override
    public void handle(String wall, Record<String, byte[]> record) {
        ReadingsMessage message = stage.read(record, ReadingsMessage::decode);
        if (message instanceof ReadingsMessage.Batch batch) {
            accept(wall, batch.readings(), arrive(record.timestamp()));
        } else if (message instanceof ReadingsMessage.Defined defined) {
            define(wall, defined.streamSettings(), arrive(record.timestamp()));
        } else if (message instanceof ReadingsMessage.Remapped remapped) {
            long arrival = arrive(record.timestamp());
            update(
                    wall,
                    history -> windower(history)
                            .remap(history.chunks.remappings().plus(remapped, history.summary.tracker), arrival));
        } else if (message instanceof ReadingsMessage.Query query) {
            answer(wall, query, arrive(record.timestamp()));
        } else if (message instanceof ReadingsMessage.Deleted) {
            arrive(record.timestamp());
            forget(wall);
            chunks(wall).define(StreamSettings.DEFAULTS);
            publisher.sendWhole(chunks(wall), null);
        }
    }

    private void accept(String wall, Readings batch, long arrival) {
        long now = stage.now();
        received.increment(batch.count());
        Readings readings = ReadingOperations.between(batch, Long.MIN_VALUE, now + FUTURE_TOLERANCE);
        if (readings.count() < batch.count()) {
            new ReadingRejections(stage, wall)
                    .future(ReadingOperations.between(batch, now + FUTURE_TOLERANCE, Long.MAX_VALUE));
        }
        byte[] stored = summaries.get(StageTopology.key(wall));
        WallHistory history = history(wall, stored);
        WallSummary summary = history.summary;
        WallWindower windower = windower(history);
        Readings weather = readings.weather();
        boolean weatherWaits = weather.isEmpty() || history.isAllNew(readings);
        // Otherwise the weather comes first, so that a window which this batch brings about has it.
        if (!weatherWaits) {
            windower.acceptWeather(weather, arrival);
        }
        windower.accept(
                readings.withoutWeather(),
                weatherWaits ? weather : ReadingOperations.NONE,
                arrival,
                now - arrival > BACKLOG_AGE);
        if (stored != null || !weather.isEmpty() || summary.arrivals.isPending()) {
            save(wall, summary, stored);
        }
        if (windower.hasBacklog()) {
            stage.onSuccess(() -> backlogs.set(wall, 0));
        }
    }

    /** Nobody waits any more for the answer to a query that is part of a backlog. */
    private void answer(String wall, ReadingsMessage.Query query, long arrival) {
        if (stage.now() - arrival <= BACKLOG_AGE) {
            update(wall, WallHistory::flushBuffer);
            WallHistory history = history(wall, summaries.get(StageTopology.key(wall)));
            stage.send(
                    Topic.HISTORY, wall, HistoryQueries.answer(history, query).encode());
            stage.commitSoon();
        }
    }

    private void define(String wall, StreamSettings streamSettings, long arrival) {
        StreamSettings before = chunks(wall).streamSettings();
        chunks(wall).define(streamSettings);
        if (!before.equals(streamSettings)) {
            // The definition is not sent twice, so it is kept even if the summary is unusable.
            stage.attempt(
                    wall,
                    "The wall's window could not be rescheduled",
                    () -> update(wall, history -> windower(history).define(before, arrival)));
        }
    }

    /** Works on a wall that has readings, and does nothing for any other. */
    private void update(String wall, Consumer<WallHistory> work) {
        byte[] stored = summaries.get(StageTopology.key(wall));
        if (stored != null) {
            WallHistory history = history(wall, stored);
            work.accept(history);
            save(wall, history.summary, stored);
        }
    }

    private void handleDeadlines(long now) {
        publisher.tick();
        stepped.clear();
        poll(urgent, Integer.MAX_VALUE, this::handleDeadline);
        poll(backlogs, Integer.MAX_VALUE, this::catchUp);
        poll(silent, MOST_SILENCES_PER_TICK, this::handleDeadline);
        poll(unusable, MOST_SILENCES_PER_TICK, this::forget);
    }

    private void poll(Deadlines deadlines, int most, Consumer<String> handler) {
        deadlines.forEachDue(stage.now(), most, publisher::hasBudget, wall -> {
            if (!stage.attempt(wall, "The wall's deadline could not be handled", () -> handler.accept(wall))) {
                unusable.set(wall, stage.now() + retention);
            }
        });
    }

    /** Takes a step towards the pending window, whose deadline stays due until it is out. With none, the deadline was the wall's expiry. */
    private void handleDeadline(String wall) {
        if (WallSummary.decode(summaries.get(StageTopology.key(wall))).arrivals.isPending()) {
            stepped.add(wall);
            update(wall, history -> {
                if (!windower(history).flush()) {
                    history.summary.arrivals.hasten();
                }
            });
        } else {
            forget(wall);
        }
    }

    private void catchUp(String wall) {
        if (!stepped.contains(wall)) {
            update(wall, history -> {
                if (!windower(history).catchUp()) {
                    stage.onSuccess(() -> backlogs.set(wall, 0));
                }
            });
        }
    }

    private long arrive(long timestamp) {
        silent.arrive(timestamp, stage.now());
        backlogs.arrive(timestamp, stage.now());
        return urgent.arrive(timestamp, stage.now());
    }

    private void setDeadline(String wall, ArrivalTracker arrivals) {
        unusable.cancel(wall);
        (arrivals.isUrgent() ? silent : urgent).cancel(wall);
        (arrivals.isUrgent() ? urgent : silent).set(wall, arrivals.deadline(retention));
    }

    private void resume(String wall, byte[] stored) {
        try {
            setDeadline(wall, WallSummary.decode(stored).arrivals);
        } catch (IllegalArgumentException unreadable) {
            // Nothing can be published while the partition starts, so the first tick reports it.
            silent.set(wall, 0);
        }
    }

    private void save(String wall, WallSummary summary, byte @Nullable [] before) {
        stage.replace(summaries, StageTopology.key(wall), before, summary.encode());
        stage.onSuccess(() -> setDeadline(wall, summary.arrivals));
    }

    /** Drops a wall's readings. Its settings stay, since a wall that comes back is not defined again. */
    private void forget(String wall) {
        Bytes key = StageTopology.key(wall);
        stage.replace(summaries, key, summaries.get(key), null);
        chunks(wall).dropBefore(Long.MAX_VALUE);
        chunks(wall).remap(Remappings.NONE);
        stage.onSuccess(() -> List.of(urgent, silent, backlogs, unusable).forEach(deadlines -> deadlines.cancel(wall)));
    }

    private WallHistory history(String wall, byte @Nullable [] stored) {
        WallSummary summary =
                stored == null ? new WallSummary(chunks(wall).streamSettings()) : WallSummary.decode(stored);
        return new WallHistory(wall, summary, chunks(wall), retention);
    }

    private WallWindower windower(WallHistory history) {
        return new WallWindower(history, publisher, settle, stage.now());
    }

    private ChunkStore chunks(String wall) {
        return new ChunkStore(stage, store, wall);
    }
}
