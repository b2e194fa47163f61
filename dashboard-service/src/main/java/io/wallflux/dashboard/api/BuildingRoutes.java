package io.wallflux.dashboard.api;

import io.wallflux.dashboard.fleet.BuildingSummary;
import io.wallflux.dashboard.fleet.Fleet;
import io.wallflux.dashboard.fleet.FleetFilter;
import io.wallflux.dashboard.fleet.SortedPage;
import io.wallflux.dashboard.fleet.WallGroups;
import io.wallflux.dashboard.following.TopicConsumer;
import io.wallflux.report.BuildingReport;
import io.wallflux.report.Units;
import io.wallflux.runtime.http.Problem;
import io.wallflux.runtime.http.QueryParameters;
import io.wallflux.thermal.estate.BuildingHeatLoss;
import io.wallflux.thermal.estate.YearlyHeat;
import io.wallflux.thermal.estate.YearlyRates;
import io.wallflux.thermal.posterior.Estimate;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.UriInfo;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Buildings, each with the sum of its walls' heat loss. A name may hold slashes, escaped or not. */
@Path("/api/v1")
@Produces(MediaType.APPLICATION_JSON)
public final class BuildingRoutes {
    /** Keeps a page of buildings small. The counts are of all. */
    private static final int MOST_LEFT_OUT = 20;

    private final Fleet fleet;
    private final TopicConsumer topicConsumer;
    private final YearlyRates rates;

    BuildingRoutes(Fleet fleet, TopicConsumer topicConsumer, YearlyRates rates) {
        this.fleet = fleet;
        this.topicConsumer = topicConsumer;
        this.rates = rates;
    }

    @GET
    @Path("/buildings")
    public PageReply<BuildingReply> buildings(UriInfo uri) {
        topicConsumer.requireCaughtUp();
        QueryParameters query = new QueryParameters(uri);
        SortedPage<WallGroups.Group<BuildingSummary>> page = fleet.buildings()
                .page(
                        FleetFilter.names(query.text("building"), query.text("search")),
                        building -> building.summary().sum().heatLoss().value(),
                        PageReply.after(query),
                        query.limit());
        return PageReply.of(query, page, BuildingRoutes::reply);
    }

    @GET
    @Path("/buildings/{name:.+}")
    public BuildingReply building(String name) {
        return reply(find(name));
    }

    @GET
    @Path("/buildings/{name:.+}/report")
    @Produces("text/html; charset=utf-8")
    public String report(String name, UriInfo uri) {
        Units units = new QueryParameters(uri).choice("units", Units.SI);
        List<BuildingReport.Member> elements = find(name).walls().stream()
                .flatMap(wall -> fleet.get(wall.id()).stream())
                .map(row -> new BuildingReport.Member(
                        row.estateWall(), row.name(), row.u(), row.result().source(), row.time()))
                .toList();
        return new BuildingReport(name, elements, rates, units).html();
    }

    private WallGroups.Group<BuildingSummary> find(String name) {
        topicConsumer.requireCaughtUp();
        return fleet.buildings()
                .get(name)
                .orElseThrow(() -> Problem.notFound("No wall has the building '" + name + "'."));
    }

    private static BuildingReply reply(WallGroups.Group<BuildingSummary> building) {
        BuildingSummary summary = building.summary();
        BuildingHeatLoss sum = summary.sum();
        List<BuildingHeatLoss.LeftOut> leftOut = sum.leftOut();
        int withoutArea = (int) leftOut.stream()
                .filter(wall -> wall.reason() == BuildingHeatLoss.Reason.NO_AREA)
                .count();
        return new BuildingReply(
                building.name(),
                sum.heatLoss(),
                summary.yearly(),
                sum.measuredWalls() + leftOut.size(),
                sum.measuredWalls(),
                sum.measuredArea(),
                leftOut.size() - withoutArea,
                sum.unmeasuredArea(),
                withoutArea,
                leftOut.subList(0, Math.min(MOST_LEFT_OUT, leftOut.size())),
                BuildingHeatLoss.NOTE);
    }

    /**
     * A building.
     *
     * @param heatLoss W/K, over the measured walls
     * @param unmeasuredWalls those with an area but no estimate
     * @param leftOut the first few of those and of the walls without an area
     */
    public record BuildingReply(
            String name,
            Estimate heatLoss,
            @Nullable YearlyHeat yearly,
            int walls,
            int measuredWalls,
            double measuredArea,
            int unmeasuredWalls,
            double unmeasuredArea,
            int wallsWithoutArea,
            List<BuildingHeatLoss.LeftOut> leftOut,
            String note) {}
}
