package io.wallflux.dashboard.fleet;

import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One page of a sorted list.
 *
 * @param next the key after which the next page starts; null on the last
 * @param total how many items all the pages have
 */
public record SortedPage<T>(List<T> items, @Nullable SortKey next, int total) {
    /** Picks the page in one pass, without sorting what is not on it. */
    static <T> SortedPage<T> of(
            Stream<T> all, Function<T, SortKey> keyOf, Comparator<SortKey> order, @Nullable SortKey after, int limit) {
        Comparator<KeyedItem<T>> byKey = Comparator.comparing(KeyedItem::sortKey, order);
        PriorityQueue<KeyedItem<T>> best = new PriorityQueue<>(byKey.reversed());
        int total = 0;
        int remaining = 0;
        for (T item : all.toList()) {
            total++;
            SortKey sortKey = keyOf.apply(item);
            if (after == null || order.compare(sortKey, after) > 0) {
                remaining++;
                if (best.size() < limit) {
                    best.add(new KeyedItem<>(sortKey, item));
                } else if (order.compare(sortKey, best.element().sortKey()) < 0) {
                    best.remove();
                    best.add(new KeyedItem<>(sortKey, item));
                }
            }
        }
        SortKey next = remaining > limit ? best.element().sortKey() : null;
        return new SortedPage<>(best.stream().sorted(byKey).map(KeyedItem::item).toList(), next, total);
    }

    private record KeyedItem<T>(SortKey sortKey, T item) {}
}
