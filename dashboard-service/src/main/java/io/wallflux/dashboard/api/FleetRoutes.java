package io.wallflux.dashboard.api;

import io.wallflux.dashboard.fleet.Column;
import io.wallflux.dashboard.fleet.Filter;
import io.wallflux.dashboard.fleet.Fleet;
import io.wallflux.dashboard.fleet.Overview;
import io.wallflux.dashboard.fleet.Rank;
import io.wallflux.dashboard.fleet.Row;
import io.wallflux.dashboard.fleet.Selection;
import io.wallflux.dashboard.fleet.Standing;
import io.wallflux.dashboard.following.Follower;
import io.wallflux.events.AlertEvent;
import io.wallflux.events.Json;
import io.wallflux.thermal.posterior.Estimate;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.UriInfo;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Queries over all the walls. */
@Path("/api/v1")
@Produces(MediaType.APPLICATION_JSON)
public final class FleetRoutes {
    private final Fleet fleet;
    private final Follower follower;

    FleetRoutes(Fleet fleet, Follower follower) {
        this.fleet = fleet;
        this.follower = follower;
    }

    @GET
    @Path("/walls")
    public Page<Row> walls(UriInfo uri) {
        Query query = new Query(uri);
        return Page.of(query, sorted(query, after(query), query.limit()));
    }

    @GET
    @Path("/walls.csv")
    @Produces(Csv.MEDIA_TYPE)
    public Response export(UriInfo uri) {
        List<Row> rows = sorted(new Query(uri), null, Integer.MAX_VALUE).items();
        List<String> header = new ArrayList<>(List.of("id", "name", "building", "status", "time"));
        for (String quantity : List.of("u%s_w_m2k", "r%s_m2k_w", "c%s_j_m2k")) {
            List.of("", "_low", "_high", "_total_low", "_total_high")
                    .forEach(part -> header.add(quantity.replace("%s", part)));
        }
        header.addAll(List.of("design_u_w_m2k", "alerts"));
        return Csv.file("walls.csv", header, rows.stream().map(FleetRoutes::cells));
    }

    @GET
    @Path("/fleet")
    public Overview overview(UriInfo uri) {
        return fleet.overview(filter(new Query(uri)));
    }

    @GET
    @Path("/alerts")
    public Page<Fleet.OpenAlert> alerts(UriInfo uri) {
        Query query = new Query(uri);
        return Page.of(query, fleet.alerts(filter(query), after(query), query.limit()));
    }

    private Selection<Row> sorted(Query query, @Nullable Rank after, int limit) {
        String sort = Objects.requireNonNullElse(query.text("sort"), Column.ID.key());
        boolean descending = sort.startsWith("-");
        Column column = Query.choice("sort", sort.substring(descending ? 1 : 0), Column.values(), Column::key);
        return fleet.walls(filter(query), column, descending, after, limit);
    }

    private Filter filter(Query query) {
        follower.requireCaughtUp();
        String status = query.text("status");
        String search = query.text("search");
        return new Filter(
                query.text("id"),
                search == null ? null : search.strip(),
                query.text("building"),
                status == null ? null : Query.choice("status", status, Standing.values(), Standing::key),
                query.text("alert"));
    }

    private static @Nullable Rank after(Query query) {
        return query.cursor(bytes -> Json.read(bytes, Rank.class));
    }

    private static List<@Nullable Object> cells(Row row) {
        List<@Nullable Object> cells = new ArrayList<>(
                Arrays.asList(row.id(), row.name(), row.building(), row.status().key(), row.time()));
        for (Estimate each : List.of(row.u(), row.r(), row.c())) {
            cells.addAll(Arrays.asList(each.value(), each.low(), each.high(), each.totalLow(), each.totalHigh()));
        }
        cells.add(row.designU());
        cells.add(row.alerts().stream().map(AlertEvent::kind).distinct().collect(Collectors.joining(" ")));
        return cells;
    }

    /** A page of a list whose length is known. */
    public record Page<T>(List<T> items, @Nullable String next, int total) {
        static <T> Page<T> of(Query query, Selection<T> selection) {
            Rank next = selection.next();
            return new Page<>(selection.items(), next == null ? null : query.next(Json.write(next)), selection.total());
        }
    }
}
