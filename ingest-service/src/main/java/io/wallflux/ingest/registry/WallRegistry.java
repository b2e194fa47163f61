package io.wallflux.ingest.registry;

import io.micrometer.core.instrument.MeterRegistry;
import io.wallflux.events.wall.Wall;
import io.wallflux.formats.payload.Mappings;
import io.wallflux.runtime.http.Problem;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Future;
import org.jspecify.annotations.Nullable;

/** The walls' definitions. Whatever waits for Kafka throws a 503 {@link Problem} when Kafka is away. */
public final class WallRegistry implements AutoCloseable {
    private final WallsConsumer wallsConsumer;
    private final BrokerHeartbeat heartbeat;
    private final WallsWriter writer;
    private final List<RetryingThread> workers;
    private final Set<String> pendingCreations = ConcurrentHashMap.newKeySet();
    private volatile boolean closed;

    /** A registry that keeps these mappings up to date. */
    public WallRegistry(KafkaContext kafka, Mappings mappings, MeterRegistry meters) {
        wallsConsumer = new WallsConsumer(kafka, mappings, meters);
        heartbeat = new BrokerHeartbeat(kafka, wallsConsumer);
        writer = new WallsWriter(kafka, wallsConsumer, heartbeat);
        workers = List.of(
                new RetryingThread("walls-writer", writer::write),
                new RetryingThread("walls-heartbeat", heartbeat::probe),
                new RetryingThread("walls-consumer", wallsConsumer::consume));
    }

    public void start() {
        workers.forEach(RetryingThread::start);
    }

    /** Whether the definitions that existed at the start have been read. */
    public boolean isLoaded() {
        return heartbeat.isLoaded();
    }

    public boolean isClosed() {
        return closed;
    }

    /** Whether the definitions are loaded, and Kafka has answered in the last few seconds. */
    public boolean isAvailable() {
        return heartbeat.isAlive();
    }

    /** Throws unless {@link #isAvailable}. */
    public void checkAvailable() {
        heartbeat.check();
    }

    /** Waits for a result from Kafka, and gives up if the heartbeat fails. */
    public <T> T await(Future<T> result) {
        return heartbeat.await(result);
    }

    /** The wall as this instance knows it, which may be moments behind another instance's change. */
    public @Nullable Wall known(String id) {
        return wallsConsumer.walls.get(id);
    }

    /** Waits until every change that any instance has confirmed is {@link #known}. */
    public void catchUp() {
        heartbeat.catchUp();
    }

    /** How many walls there are, including those being created. */
    public int size() {
        return wallsConsumer.walls.size() + pendingCreations.size();
    }

    /** Defines a wall, and says whether it existed. */
    public boolean put(Wall wall) {
        return writeAndWait(List.of(new WallChange(wall.id(), wall, false)));
    }

    /** Defines walls, a few thousand to a transaction. After a failure some of them may have been written. */
    public void putAll(List<Wall> walls) {
        writeAndWait(walls.stream()
                .map(wall -> new WallChange(wall.id(), wall, false))
                .toList());
    }

    /** Every wall that is {@link #known}, by id. */
    public List<Wall> all() {
        return wallsConsumer.walls.values().stream()
                .sorted(Comparator.comparing(Wall::id))
                .toList();
    }

    /** Deletes a wall, and says whether it existed. */
    public boolean delete(String id) {
        return writeAndWait(List.of(new WallChange(id, null, false)));
    }

    /** Creates those of these walls that do not exist. */
    public void create(Collection<String> ids, @Nullable String building) {
        writeAndWait(ids.stream()
                .map(id -> new WallChange(id, Wall.withDefaults(id, building), true))
                .toList());
    }

    /** Creates a wall in the background, unless it exists. If too many wait, its next reading has to ask again. */
    public void createAsync(String id) {
        if (pendingCreations.add(id)) {
            WallChange change = new WallChange(id, Wall.withDefaults(id, null), true);
            var unused = change.existed().whenComplete((existed, failure) -> pendingCreations.remove(id));
            if (!writer.offer(change)) {
                change.existed().cancel(false);
            }
        }
    }

    @Override
    public void close() {
        closed = true;
        workers.forEach(RetryingThread::close);
        heartbeat.close();
    }

    private boolean writeAndWait(List<WallChange> changes) {
        heartbeat.check();
        try {
            if (!changes.stream().allMatch(writer::offer)) {
                throw Problem.unavailable("Too many walls are waiting to be written. Send this again later.");
            }
            boolean existed = true;
            for (WallChange change : changes) {
                existed &= heartbeat.await(change.existed());
            }
            return existed;
        } finally {
            changes.forEach(change -> change.existed().cancel(false));
        }
    }
}
