package io.wallflux.dashboard.api;

import io.wallflux.dashboard.fleet.Fleet;
import io.wallflux.dashboard.fleet.FleetFilter;
import io.wallflux.dashboard.fleet.FleetRow;
import io.wallflux.dashboard.fleet.Overview;
import io.wallflux.dashboard.fleet.SortColumn;
import io.wallflux.dashboard.fleet.SortKey;
import io.wallflux.dashboard.fleet.SortedPage;
import io.wallflux.dashboard.fleet.WallStatus;
import io.wallflux.dashboard.following.TopicConsumer;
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
    private final TopicConsumer topicConsumer;

    FleetRoutes(Fleet fleet, TopicConsumer topicConsumer) {
        this.fleet = fleet;
        this.topicConsumer = topicConsumer;
    }

    @GET
    @Path("/walls")
    public PageReply<FleetRow> walls(UriInfo uri) {
        QueryParameters query = new QueryParameters(uri);
        return PageReply.of(query, sorted(query, after(query), query.limit()));
    }

    @GET
    @Path("/walls.csv")
    @Produces(Csv.MEDIA_TYPE)
    public Response export(UriInfo uri) {
        List<FleetRow> rows =
                sorted(new QueryParameters(uri), null, Integer.MAX_VALUE).items();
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
        return fleet.overview(filter(new QueryParameters(uri)));
    }

    @GET
    @Path("/alerts")
    public PageReply<Fleet.OpenAlert> alerts(UriInfo uri) {
        QueryParameters query = new QueryParameters(uri);
        return PageReply.of(query, fleet.alerts(filter(query), after(query), query.limit()));
    }

    private SortedPage<FleetRow> sorted(QueryParameters query, @Nullable SortKey after, int limit) {
        String sort = Objects.requireNonNullElse(query.text("sort"), "id");
        boolean descending = sort.startsWith("-");
        SortColumn column = QueryParameters.choice("sort", sort.substring(descending ? 1 : 0), SortColumn.values());
        return fleet.walls(filter(query), column, descending, after, limit);
    }

    private FleetFilter filter(QueryParameters query) {
        topicConsumer.requireCaughtUp();
        String status = query.text("status");
        String search = query.text("search");
        return new FleetFilter(
                query.text("id"),
                search == null ? null : search.strip(),
                query.text("building"),
                status == null ? null : QueryParameters.choice("status", status, WallStatus.values()),
                query.text("alert"));
    }

    private static @Nullable SortKey after(QueryParameters query) {
        return query.cursor(bytes -> Json.read(bytes, SortKey.class));
    }

    private static List<@Nullable Object> cells(FleetRow row) {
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
    public record PageReply<T>(List<T> items, @Nullable String next, int total) {
        static <T> PageReply<T> of(QueryParameters query, SortedPage<T> selection) {
            SortKey next = selection.next();
            return new PageReply<>(
                    selection.items(), next == null ? null : query.next(Json.write(next)), selection.total());
        }
    }
}
