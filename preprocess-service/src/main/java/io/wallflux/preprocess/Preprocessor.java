package io.wallflux.preprocess;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import io.wallflux.events.Topic;
import io.wallflux.events.Topics;
import io.wallflux.events.binary.ReadingsMessage;
import io.wallflux.events.binary.StreamSettings;
import io.wallflux.runtime.topology.Deadlines;
import io.wallflux.runtime.topology.StageContext;
import io.wallflux.runtime.topology.StageTopology;
import io.wallflux.thermal.series.Readings;
import java.time.Duration;
import java.util.Arrays;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.processor.PunctuationType;
import org.apache.kafka.streams.processor.api.Processor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.KeyValueStore;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/** The walls of one partition: hands each record and each deadline to the wall's {@link WallWindower}. */
final class Preprocessor implements Processor<String, byte[], String, byte[]> {
    private static final Logger LOG = Logger.getLogger(Preprocessor.class);
    private static final Duration TICK = Duration.ofMillis(500);

    /** Ingest refuses the future first. This allows for its tolerance and for the two clocks' difference. */
    private static final long FUTURE_TOLERANCE = Duration.ofMinutes(15).toMillis();

    /** A record that has waited this long is part of a backlog. */
    private static final long BACKLOG_AGE = Duration.ofMinutes(5).toMillis();

    /** An outage upstream silences every wall at once. Their last windows must not swamp inference. */
    private static final int MOST_SILENCES_PER_TICK = 4;

    private final String source;
    private final long settle;
    private final long retention;
    private final MeterRegistry meters;
    private final Counter received;

    private ProcessorContext<String, byte[]> context;
    private KeyValueStore<Bytes, byte[]> summaries;
    private KeyValueStore<Bytes, byte[]> store;
    private StageContext stage;
    private WindowPublisher publisher;
    private Deadlines urgent;
    private Deadlines silent;

    @SuppressWarnings("NullAway.Init") // Kafka Streams calls init before anything else
    Preprocessor(Topics topics, PreprocessOptions options, MeterRegistry meters) {
        if (options.settle().isNegative() || options.settle().compareTo(Duration.ofHours(1)) > 0) {
            throw new IllegalArgumentException(
                    "wallflux.preprocess.settle must be from 0 to 1h, not " + options.settle());
        }
        this.meters = meters;
        source = topics.name(Topic.READINGS);
        settle = options.settle().toMillis();
        retention = options.retention().toMillis();
        received = meters.counter("wallflux.preprocess.readings");
    }

    @Override
    public void init(ProcessorContext<String, byte[]> context) {
        this.context = context;
        summaries = context.getStateStore(PreprocessTopology.SUMMARIES);
        store = context.getStateStore(PreprocessTopology.CHUNKS);
        stage = new StageContext(context, source, meters);
        publisher = new WindowPublisher(stage, meters);
        long now = context.currentSystemTimeMs();
        urgent = new Deadlines(now);
        silent = new Deadlines(now);
        try (KeyValueIterator<Bytes, byte[]> all = summaries.all()) {
            all.forEachRemaining(entry -> resume(StageTopology.wall(entry.key), entry.value, now));
        }
        context.schedule(TICK, PunctuationType.WALL_CLOCK_TIME, this::handleDeadlines);
    }

    @Override
    public void process(Record<String, byte[]> record) {
        ReadingsMessage message = stage.namesAWall(record) ? stage.read(record, ReadingsMessage::decode) : null;
        if (message == null) {
            return;
        }
        String wall = record.key();
        long now = context.currentSystemTimeMs();
        long arrival = arrive(record.timestamp(), now);
        try {
            if (message instanceof ReadingsMessage.Batch batch) {
                accept(wall, batch.readings(), record.value(), arrival, now);
            } else if (message instanceof ReadingsMessage.Defined defined) {
                define(wall, defined.streamSettings(), arrival);
            } else {
                forget(wall);
                chunks(wall).define(StreamSettings.DEFAULTS);
                stage.delete(Topic.WINDOWS, wall);
            }
        } catch (IllegalArgumentException unreadableState) {
            fail(wall, unreadableState, record.value());
        }
    }

    private void accept(String wall, Readings batch, byte[] encoded, long arrival, long now) {
        received.increment(batch.count());
        Readings readings = ReadingOperations.between(batch, Long.MIN_VALUE, now + FUTURE_TOLERANCE);
        boolean whole = readings.count() == batch.count();
        if (!whole) {
            new ReadingRejections(stage, wall)
                    .future(ReadingOperations.between(batch, now + FUTURE_TOLERANCE, Long.MAX_VALUE));
        }
        byte[] stored = summaries.get(StageTopology.key(wall));
        WallSummary summary = stored == null
                ? new WallSummary(WindowSchedule.of(chunks(wall).streamSettings()))
                : WallSummary.decode(stored);
        windower(wall, summary).accept(readings, whole ? encoded : null, arrival, now - arrival > BACKLOG_AGE);
        if (stored != null || summary.arrivals.isPending()) {
            save(wall, summary, stored);
        }
    }

    private void define(String wall, StreamSettings streamSettings, long arrival) {
        ChunkStore chunks = chunks(wall);
        if (chunks.streamSettings().equals(streamSettings)) {
            return;
        }
        chunks.define(streamSettings);
        byte[] stored = summaries.get(StageTopology.key(wall));
        if (stored != null) {
            WallSummary summary = WallSummary.decode(stored);
            summary.schedule = WindowSchedule.of(streamSettings);
            summary.arrivals.correct(arrival, settle);
            save(wall, summary, stored);
        }
    }

    private void handleDeadlines(long now) {
        publisher.tick();
        for (String wall; publisher.hasBudget() && (wall = urgent.poll(now)) != null; ) {
            handleDeadline(wall);
        }
        String wall;
        for (int i = 0; i < MOST_SILENCES_PER_TICK && publisher.hasBudget() && (wall = silent.poll(now)) != null; i++) {
            handleDeadline(wall);
        }
    }

    private void handleDeadline(String wall) {
        try {
            byte[] stored = summaries.get(StageTopology.key(wall));
            WallSummary summary = WallSummary.decode(stored);
            if (summary.arrivals.isPending()) {
                windower(wall, summary).flush();
                save(wall, summary, stored);
            } else {
                forget(wall);
            }
        } catch (IllegalArgumentException unreadableState) {
            fail(wall, unreadableState, null);
        }
    }

    private long arrive(long timestamp, long now) {
        silent.arrive(timestamp, now);
        return urgent.arrive(timestamp, now);
    }

    private void setDeadline(String wall, ArrivalTracker arrivals) {
        (arrivals.isUrgent() ? silent : urgent).cancel(wall);
        (arrivals.isUrgent() ? urgent : silent).set(wall, arrivals.deadline(retention));
    }

    private void resume(String wall, byte[] stored, long now) {
        try {
            ArrivalTracker arrivals = WallSummary.decode(stored).arrivals;
            arrive(arrivals.arrival(), now);
            setDeadline(wall, arrivals);
        } catch (IllegalArgumentException unreadableState) {
            LOG.errorf("%s: %s", wall, unreadableState.getMessage());
        }
    }

    private void save(String wall, WallSummary summary, byte @Nullable [] before) {
        byte[] after = summary.encode();
        if (!Arrays.equals(before, after)) {
            summaries.put(StageTopology.key(wall), after);
        }
        setDeadline(wall, summary.arrivals);
    }

    /** Drops a wall's readings. Its terms stay, since a wall that comes back is not defined again. */
    private void forget(String wall) {
        summaries.put(StageTopology.key(wall), null);
        chunks(wall).dropAll();
        urgent.cancel(wall);
        silent.cancel(wall);
    }

    /** The state is left for a release that can read it. Deleting the wall clears it. */
    private void fail(String wall, IllegalArgumentException cause, byte @Nullable [] payload) {
        stage.reject(
                wall,
                StageContext.FAILED,
                "The wall's stored readings cannot be used: " + cause.getMessage(),
                1,
                payload);
    }

    private WallWindower windower(String wall, WallSummary summary) {
        return new WallWindower(wall, summary, chunks(wall), new ReadingRejections(stage, wall), publisher, settle);
    }

    private ChunkStore chunks(String wall) {
        return new ChunkStore(store, wall, new ReadingRejections(stage, wall));
    }
}
