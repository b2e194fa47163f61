package io.wallflux.dashboard.api;

import io.wallflux.dashboard.fleet.SortKey;
import io.wallflux.dashboard.fleet.SortedPage;
import io.wallflux.events.Json;
import io.wallflux.runtime.http.QueryParameters;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A page of a list whose length is known. */
public record PageReply<T>(List<T> items, @Nullable String next, int total) {
    static <S, T> PageReply<T> of(QueryParameters query, SortedPage<S> selection, Function<S, T> reply) {
        SortKey next = selection.next();
        return new PageReply<>(
                selection.items().stream().map(reply).toList(),
                next == null ? null : query.next(Json.write(next)),
                selection.total());
    }

    /** The key after which the page that is asked for starts. */
    static @Nullable SortKey after(QueryParameters query) {
        return query.cursor(bytes -> Json.read(bytes, SortKey.class));
    }
}
