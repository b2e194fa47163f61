package io.wallflux.preprocess;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import io.wallflux.events.Topic;
import io.wallflux.events.Topics;
import io.wallflux.events.binary.ReadingsMessage;
import io.wallflux.events.binary.Terms;
import io.wallflux.runtime.topology.Deadlines;
import io.wallflux.runtime.topology.Outlet;
import io.wallflux.runtime.topology.Stage;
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

/** The walls of one partition: hands each record and each deadline to the wall's {@link Timeline}. */
final class Preprocessor implements Processor<String, byte[], String, byte[]> {
    private static final Logger LOG = Logger.getLogger(Preprocessor.class);
    private static final Duration TICK = Duration.ofMillis(500);

    /** Ingest refuses the future first. This allows for its tolerance and for the two clocks' difference. */
    private static final long FUTURE = Duration.ofMinutes(15).toMillis();

    /** A record that has waited this long is part of a backlog. */
    private static final long BEHIND = Duration.ofMinutes(5).toMillis();

    /** An outage upstream silences every wall at once. Their last windows must not swamp inference. */
    private static final int MOST_SILENCES_PER_TICK = 4;

    private final String source;
    private final long settle;
    private final long retention;
    private final MeterRegistry meters;
    private final Counter received;

    private ProcessorContext<String, byte[]> context;
    private KeyValueStore<Bytes, byte[]> heads;
    private KeyValueStore<Bytes, byte[]> store;
    private Outlet outlet;
    private Windows windows;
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
        heads = context.getStateStore(PreprocessTopology.HEADS);
        store = context.getStateStore(PreprocessTopology.CHUNKS);
        outlet = new Outlet(context, source, meters);
        windows = new Windows(outlet, meters);
        long now = context.currentSystemTimeMs();
        urgent = new Deadlines(now);
        silent = new Deadlines(now);
        try (KeyValueIterator<Bytes, byte[]> all = heads.all()) {
            all.forEachRemaining(entry -> resume(Stage.wall(entry.key), entry.value, now));
        }
        context.schedule(TICK, PunctuationType.WALL_CLOCK_TIME, this::meetDeadlines);
    }

    @Override
    public void process(Record<String, byte[]> record) {
        ReadingsMessage message = outlet.namesAWall(record) ? outlet.read(record, ReadingsMessage::decode) : null;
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
                define(wall, defined.terms(), arrival);
            } else {
                forget(wall);
                chunks(wall).define(Terms.DEFAULTS);
                outlet.delete(Topic.WINDOWS, wall);
            }
        } catch (IllegalArgumentException unreadableState) {
            fail(wall, unreadableState, record.value());
        }
    }

    private void accept(String wall, Readings batch, byte[] encoded, long arrival, long now) {
        received.increment(batch.count());
        Readings readings = Splicing.between(batch, Long.MIN_VALUE, now + FUTURE);
        boolean whole = readings.count() == batch.count();
        if (!whole) {
            new Refusals(outlet, wall).future(Splicing.between(batch, now + FUTURE, Long.MAX_VALUE));
        }
        byte[] stored = heads.get(Stage.key(wall));
        Head head = stored == null ? new Head(Timetable.of(chunks(wall).terms())) : Head.decode(stored);
        timeline(wall, head).accept(readings, whole ? encoded : null, arrival, now - arrival > BEHIND);
        if (stored != null || head.pace.isPending()) {
            save(wall, head, stored);
        }
    }

    private void define(String wall, Terms terms, long arrival) {
        Chunks chunks = chunks(wall);
        if (chunks.terms().equals(terms)) {
            return;
        }
        chunks.define(terms);
        byte[] stored = heads.get(Stage.key(wall));
        if (stored != null) {
            Head head = Head.decode(stored);
            head.timetable = Timetable.of(terms);
            head.pace.correct(arrival, settle);
            save(wall, head, stored);
        }
    }

    private void meetDeadlines(long now) {
        windows.tick();
        for (String wall; windows.haveTime() && (wall = urgent.poll(now)) != null; ) {
            meetDeadline(wall);
        }
        String wall;
        for (int i = 0; i < MOST_SILENCES_PER_TICK && windows.haveTime() && (wall = silent.poll(now)) != null; i++) {
            meetDeadline(wall);
        }
    }

    private void meetDeadline(String wall) {
        try {
            byte[] stored = heads.get(Stage.key(wall));
            Head head = Head.decode(stored);
            if (head.pace.isPending()) {
                timeline(wall, head).flush();
                save(wall, head, stored);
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

    private void schedule(String wall, Pace pace) {
        (pace.isUrgent() ? silent : urgent).cancel(wall);
        (pace.isUrgent() ? urgent : silent).set(wall, pace.deadline(retention));
    }

    private void resume(String wall, byte[] stored, long now) {
        try {
            Pace pace = Head.decode(stored).pace;
            arrive(pace.arrival(), now);
            schedule(wall, pace);
        } catch (IllegalArgumentException unreadableState) {
            LOG.errorf("%s: %s", wall, unreadableState.getMessage());
        }
    }

    private void save(String wall, Head head, byte @Nullable [] before) {
        byte[] after = head.encode();
        if (!Arrays.equals(before, after)) {
            heads.put(Stage.key(wall), after);
        }
        schedule(wall, head.pace);
    }

    /** Drops a wall's readings. Its terms stay, since a wall that comes back is not defined again. */
    private void forget(String wall) {
        heads.put(Stage.key(wall), null);
        chunks(wall).dropAll();
        urgent.cancel(wall);
        silent.cancel(wall);
    }

    /** The state is left for a release that can read it. Deleting the wall clears it. */
    private void fail(String wall, IllegalArgumentException cause, byte @Nullable [] payload) {
        outlet.reject(
                wall, Outlet.FAILED, "The wall's stored readings cannot be used: " + cause.getMessage(), 1, payload);
    }

    private Timeline timeline(String wall, Head head) {
        return new Timeline(wall, head, chunks(wall), new Refusals(outlet, wall), windows, settle);
    }

    private Chunks chunks(String wall) {
        return new Chunks(store, wall, new Refusals(outlet, wall));
    }
}
