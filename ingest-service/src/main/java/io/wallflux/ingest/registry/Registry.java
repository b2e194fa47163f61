package io.wallflux.ingest.registry;

import io.micrometer.core.instrument.MeterRegistry;
import io.wallflux.events.wall.Wall;
import io.wallflux.formats.payload.Mappings;
import io.wallflux.runtime.http.Problem;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Future;
import org.jspecify.annotations.Nullable;

/** The walls' definitions. Whatever waits for Kafka throws a 503 {@link Problem} when Kafka is away. */
public final class Registry implements AutoCloseable {
    private final Follower follower;
    private final Pulse pulse;
    private final Writer writer;
    private final List<Worker> workers;
    private final Set<String> coming = ConcurrentHashMap.newKeySet();
    private volatile boolean closed;

    /** A registry that keeps these mappings up to date. */
    public Registry(Cluster cluster, Mappings mappings, MeterRegistry meters) {
        follower = new Follower(cluster, mappings, meters);
        pulse = new Pulse(cluster, follower);
        writer = new Writer(cluster, follower, pulse);
        workers = List.of(
                new Worker("walls-writer", writer::write),
                new Worker("walls-pulse", pulse::beat),
                new Worker("walls-follower", follower::follow));
    }

    public void start() {
        workers.forEach(Worker::start);
    }

    /** Whether the definitions that existed at the start have been read. */
    public boolean isLoaded() {
        return pulse.isLoaded();
    }

    public boolean isClosed() {
        return closed;
    }

    /** Whether the definitions are loaded, and Kafka has answered in the last few seconds. */
    public boolean isAvailable() {
        return pulse.isAlive();
    }

    /** Throws unless {@link #isAvailable}. */
    public void checkAvailable() {
        pulse.check();
    }

    /** Waits for a result from Kafka, but not once Kafka has gone silent. */
    public <T> T await(Future<T> result) {
        return pulse.await(result);
    }

    /** The wall as this instance knows it, which may be moments behind another instance's change. */
    public @Nullable Wall known(String id) {
        return follower.walls.get(id);
    }

    /** Waits until every change that any instance has confirmed is {@link #known}. */
    public void catchUp() {
        pulse.catchUp();
    }

    /** How many walls there are, with those on their way. */
    public int size() {
        return follower.walls.size() + coming.size();
    }

    /** Defines a wall, and says whether it existed. */
    public boolean put(Wall wall) {
        return settle(List.of(new Change(wall.id(), wall, false)));
    }

    /** Deletes a wall, and says whether it existed. */
    public boolean delete(String id) {
        return settle(List.of(new Change(id, null, false)));
    }

    /** Creates those of these walls that do not exist. */
    public void create(Collection<String> ids, @Nullable String building) {
        settle(ids.stream()
                .map(id -> new Change(id, Wall.withDefaults(id, building), true))
                .toList());
    }

    /** Creates a wall in the background, unless it exists. If too many wait, its next reading has to ask again. */
    public void createSoon(String id) {
        if (coming.add(id)) {
            Change change = new Change(id, Wall.withDefaults(id, null), true);
            var unused = change.existed().whenComplete((existed, failure) -> coming.remove(id));
            if (!writer.offer(change)) {
                change.existed().cancel(false);
            }
        }
    }

    @Override
    public void close() {
        closed = true;
        workers.forEach(Worker::close);
        pulse.close();
    }

    private boolean settle(List<Change> changes) {
        pulse.check();
        try {
            if (!changes.stream().allMatch(writer::offer)) {
                throw Problem.unavailable("Too many walls are waiting to be written. Send this again later.");
            }
            boolean existed = true;
            for (Change change : changes) {
                existed &= pulse.await(change.existed());
            }
            return existed;
        } finally {
            changes.forEach(change -> change.existed().cancel(false));
        }
    }
}
