package io.wallflux.dashboard.fleet;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One page of a sorted list.
 *
 * @param next the rank after which the next page starts; null on the last
 * @param total how many items all the pages have
 */
public record Selection<T>(List<T> items, @Nullable Rank next, int total) {
    /** Picks the page in one pass, without sorting what is not on it. */
    static <T> Selection<T> of(
            Stream<T> all, Function<T, Rank> ranking, Comparator<Rank> order, @Nullable Rank after, int limit) {
        Comparator<Ranked<T>> byRank = Comparator.comparing(Ranked::rank, order);
        PriorityQueue<Ranked<T>> best = new PriorityQueue<>(byRank.reversed());
        int total = 0;
        int remaining = 0;
        for (T item : all.toList()) {
            total++;
            Rank rank = ranking.apply(item);
            if (after == null || order.compare(rank, after) > 0) {
                remaining++;
                if (best.size() < limit) {
                    best.add(new Ranked<>(rank, item));
                } else if (order.compare(rank, best.element().rank()) < 0) {
                    best.remove();
                    best.add(new Ranked<>(rank, item));
                }
            }
        }
        Rank next = remaining > limit ? best.element().rank() : null;
        List<Ranked<T>> page = new ArrayList<>(best);
        page.sort(byRank);
        return new Selection<>(page.stream().map(Ranked::item).toList(), next, total);
    }

    private record Ranked<T>(Rank rank, T item) {}
}
