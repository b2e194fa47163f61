package io.wallflux.dashboard.api;

import io.wallflux.dashboard.fleet.Fleet;
import io.wallflux.dashboard.fleet.FleetFilter;
import io.wallflux.dashboard.fleet.FleetRow;
import io.wallflux.dashboard.fleet.SortedPage;
import io.wallflux.dashboard.fleet.WallGroups;
import io.wallflux.dashboard.following.TopicConsumer;
import io.wallflux.runtime.http.Problem;
import io.wallflux.runtime.http.QueryParameters;
import io.wallflux.thermal.estate.GroupEstimate;
import io.wallflux.thermal.posterior.Estimate;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.UriInfo;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Groups of walls that are built alike. A name may hold slashes, escaped or not. */
@Path("/api/v1")
@Produces(MediaType.APPLICATION_JSON)
public final class ConstructionRoutes {
    /** Keeps a page of groups small. The count is of all. */
    private static final int MOST_ODD_ONES = 20;

    private final Fleet fleet;
    private final TopicConsumer topicConsumer;

    ConstructionRoutes(Fleet fleet, TopicConsumer topicConsumer) {
        this.fleet = fleet;
        this.topicConsumer = topicConsumer;
    }

    /** In the order of their names, so that only those on the page are worked out. */
    @GET
    @Path("/constructions")
    public PageReply<ConstructionReply> constructions(UriInfo uri) {
        topicConsumer.requireCaughtUp();
        QueryParameters query = new QueryParameters(uri);
        SortedPage<WallGroups.Group<GroupEstimate>> page = fleet.constructions()
                .page(
                        FleetFilter.names(query.text("construction"), query.text("search")),
                        group -> null,
                        PageReply.after(query),
                        query.limit());
        return PageReply.of(query, page, this::reply);
    }

    @GET
    @Path("/constructions/{name:.+}")
    public ConstructionReply construction(String name) {
        topicConsumer.requireCaughtUp();
        return reply(fleet.constructions()
                .get(name)
                .orElseThrow(() -> Problem.notFound("No wall has the construction '" + name + "'.")));
    }

    private ConstructionReply reply(WallGroups.Group<GroupEstimate> group) {
        GroupEstimate estimate = group.summary();
        List<OddOne> odd = estimate.oddOnesOut().stream()
                .limit(MOST_ODD_ONES)
                .map(each -> new OddOne(
                        each.wall(), fleet.get(each.wall()).map(FleetRow::name).orElse(null), each.ratio()))
                .toList();
        return new ConstructionReply(
                group.name(),
                group.size(),
                estimate.measuredWalls(),
                estimate.typical(),
                estimate.spread(),
                estimate.unmeasured(),
                odd,
                estimate.oddOnesOut().size());
    }

    /** A {@link GroupEstimate}, with its name and its first few odd ones out. */
    public record ConstructionReply(
            String name,
            int walls,
            int measuredWalls,
            Estimate typical,
            Estimate spread,
            Estimate unmeasured,
            List<OddOne> oddOnesOut,
            int oddCount) {}

    /** A wall that the others do not explain, with its U over the typical one. */
    public record OddOne(String wall, @Nullable String name, double ratio) {}
}
