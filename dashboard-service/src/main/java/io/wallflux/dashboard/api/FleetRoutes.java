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
import io.wallflux.runtime.http.Csv;
import io.wallflux.runtime.http.Problem;
import io.wallflux.runtime.http.QueryParameters;
import io.wallflux.thermal.estate.EstateWall;
import io.wallflux.thermal.estate.MeasuredU;
import io.wallflux.thermal.estate.Savings;
import io.wallflux.thermal.estate.YearlyHeat;
import io.wallflux.thermal.estate.YearlyRates;
import io.wallflux.thermal.posterior.Estimate;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.UriInfo;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Queries over all the walls. */
@Path("/api/v1")
@Produces(MediaType.APPLICATION_JSON)
public final class FleetRoutes {
    /** W/m²K. The largest design U that a definition may have. */
    private static final int LARGEST_TARGET = 20;

    private final Fleet fleet;
    private final TopicConsumer topicConsumer;
    private final YearlyRates rates;

    FleetRoutes(Fleet fleet, TopicConsumer topicConsumer, YearlyRates rates) {
        this.fleet = fleet;
        this.topicConsumer = topicConsumer;
        this.rates = rates;
    }

    @GET
    @Path("/walls")
    public PageReply<RowReply> walls(UriInfo uri) {
        QueryParameters query = new QueryParameters(uri);
        return PageReply.of(
                query, sorted(query, PageReply.after(query), query.limit()), row -> RowReply.of(row, rates));
    }

    @GET
    @Path("/walls.csv")
    @Produces(Csv.MEDIA_TYPE)
    public Response export(UriInfo uri) {
        List<FleetRow> rows =
                sorted(new QueryParameters(uri), null, Integer.MAX_VALUE).items();
        return new FleetCsv(rates, rows.stream().anyMatch(row -> row.labels().area() != null)).file(rows);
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
        return PageReply.of(query, fleet.alerts(filter(query), PageReply.after(query), query.limit()), alert -> alert);
    }

    @GET
    @Path("/savings")
    public PageReply<SavingReply> savings(UriInfo uri) {
        QueryParameters query = new QueryParameters(uri);
        double target = target(query);
        return PageReply.of(query, fleet.savings(filter(query), target, PageReply.after(query), query.limit()), row -> {
            EstateWall wall = row.estateWall();
            MeasuredU u = Objects.requireNonNull(wall.u());
            Estimate saving = wall.overArea(Savings.ofInsulating(u, target));
            return new SavingReply(
                    RowReply.of(row, rates), saving, rates.of(wall, saving), Savings.probabilityWorse(u, target));
        });
    }

    private static double target(QueryParameters query) {
        String text = query.text("target");
        double target = text != null && text.matches("\\d*\\.?\\d+([eE]-?\\d+)?") ? Double.parseDouble(text) : 0;
        if (target <= 0 || target > LARGEST_TARGET) {
            throw Problem.badRequest("'target' is the U to insulate to, above 0 and at most " + LARGEST_TARGET
                    + " W/m²K, such as 0.3" + (text == null ? "." : ", not '" + text + "'."));
        }
        return target;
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
                query.text("construction"),
                status == null ? null : QueryParameters.choice("status", status, WallStatus.values()),
                query.text("alert"));
    }

    /**
     * What insulating a wall to the target would save.
     *
     * @param saving W/K
     * @param probabilityWorse that its true U is above the target
     */
    public record SavingReply(
            RowReply wall, Estimate saving, @Nullable YearlyHeat yearly, double probabilityWorse) {}
}
