package io.wallflux.dashboard.fleet;

import io.wallflux.thermal.estate.EstateWall;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Walls by a name that they share, such as their building's, with a summary of each group. A summary is worked out when it
 * is asked for, and kept until one of its walls changes. One thread changes the groups while others query them.
 */
public final class WallGroups<T> {
    private final Map<String, Group<T>> groups = new ConcurrentHashMap<>();
    private final Function<FleetRow, @Nullable String> nameOf;
    private final Function<List<EstateWall>, T> summarise;

    WallGroups(Function<FleetRow, @Nullable String> nameOf, Function<List<EstateWall>, T> summarise) {
        this.nameOf = nameOf;
        this.summarise = summarise;
    }

    public Optional<Group<T>> get(String name) {
        return Optional.ofNullable(groups.get(name));
    }

    public int size() {
        return groups.size();
    }

    /** A page of those that match, by a number with the largest first and the unknown last, and then by name. */
    public SortedPage<Group<T>> page(
            Predicate<String> names, Function<Group<T>, @Nullable Double> number, @Nullable SortKey after, int limit) {
        Comparator<SortKey> order = Comparator.comparing(
                        SortKey::number, Comparator.nullsLast(Comparator.<Double>reverseOrder()))
                .thenComparing(SortKey.order(false));
        return SortedPage.of(
                groups.values().stream().filter(group -> names.test(group.name())),
                group -> new SortKey(number.apply(group), group.name(), group.name()),
                order,
                after,
                limit);
    }

    void replace(@Nullable FleetRow before, @Nullable FleetRow after) {
        String left = before == null ? null : nameOf.apply(before);
        String joined = after == null ? null : nameOf.apply(after);
        if (before != null && left != null && !left.equals(joined)) {
            groups.computeIfPresent(left, (name, group) -> group.remove(before.id()) ? null : group);
        }
        if (after != null && joined != null) {
            groups.compute(joined, (name, known) -> {
                Group<T> group = known == null ? new Group<>(name, summarise) : known;
                group.put(after.estateWall());
                return group;
            });
        }
    }

    void clear() {
        groups.clear();
    }

    /** The walls that have one name. */
    public static final class Group<T> {
        private final String name;
        private final Function<List<EstateWall>, T> summarise;
        private final Map<String, EstateWall> members = new ConcurrentSkipListMap<>();
        private final AtomicLong version = new AtomicLong();
        private volatile @Nullable Versioned<T> known;

        private Group(String name, Function<List<EstateWall>, T> summarise) {
            this.name = name;
            this.summarise = summarise;
        }

        public String name() {
            return name;
        }

        public int size() {
            return members.size();
        }

        /** In the order of their ids. */
        public List<EstateWall> walls() {
            return new ArrayList<>(members.values());
        }

        public T summary() {
            long now = version.get();
            Versioned<T> found = known;
            if (found == null || found.version() != now) {
                found = new Versioned<>(now, summarise.apply(walls()));
                known = found;
            }
            return found.summary();
        }

        private void put(EstateWall wall) {
            if (!wall.equals(members.put(wall.id(), wall))) {
                version.incrementAndGet();
            }
        }

        /** Returns whether it was the last. */
        private boolean remove(String wall) {
            members.remove(wall);
            version.incrementAndGet();
            return members.isEmpty();
        }
    }

    private record Versioned<T>(long version, T summary) {}
}
