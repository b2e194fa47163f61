package io.wallflux.dashboard.api;

import io.wallflux.dashboard.following.EarlierMappings;
import io.wallflux.dashboard.store.DashboardStore;
import io.wallflux.events.binary.HistoryPage;
import io.wallflux.events.binary.WallExtent;
import io.wallflux.events.wall.Sensor;
import io.wallflux.runtime.history.HistoryClient;
import io.wallflux.runtime.history.HistoryReader;
import io.wallflux.runtime.http.QueryParameters;
import io.wallflux.runtime.http.RequestLimit;
import io.wallflux.runtime.http.RequestedSpan;
import io.wallflux.runtime.http.WallRequests;
import io.wallflux.thermal.series.Channel;
import io.wallflux.thermal.series.Readings;
import io.wallflux.thermal.series.Traces;
import io.wallflux.thermal.settings.Amendments;
import io.wallflux.thermal.settings.Correction;
import io.wallflux.thermal.settings.DeclaredChange;
import io.wallflux.thermal.settings.Exclusion;
import io.wallflux.thermal.window.AmendedReadings;
import jakarta.inject.Singleton;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.UriInfo;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** A wall's whole history in few enough points to draw, with what has been said of it. */
@Path("/api/v1")
@Singleton
public final class HistoryRoute {
    private static final int AT_ONCE = 8;

    private final HistoryClient history;
    private final EarlierMappings mappings;
    private final RequestLimit requests =
            new RequestLimit(AT_ONCE, "At most " + AT_ONCE + " histories are read at once. Try again shortly.");

    HistoryRoute(HistoryClient history, DashboardStore store) {
        this.history = history;
        mappings = new EarlierMappings(store);
    }

    @GET
    @Path("/walls/{id}/history")
    @Produces(MediaType.APPLICATION_JSON)
    public HistoryReply history(String id, UriInfo uri) {
        WallRequests.checkedId(id);
        RequestedSpan span = RequestedSpan.of(new QueryParameters(uri)).inHours();
        List<HistoryPage> pages = new ArrayList<>();
        try (RequestLimit.Share unused = requests.take(1);
                HistoryReader reader = history.open(id, HistoryClient.USUAL_TIMEOUT)) {
            span.pages(reader, true).forEach(pages::add);
        }
        WallExtent extent = pages.get(pages.size() - 1).extent();
        Amendments amendments = extent.streamSettings().settings().amendments();
        Readings hourly =
                Traces.joined(pages.stream().map(HistoryPage::readings).toList());
        List<Uncorrected> uncorrected = new ArrayList<>();
        new TreeMap<>(extent.uncorrected())
                .forEach((channel, ends) ->
                        uncorrected.add(Uncorrected.newest(channel, ends, mappings.of(id, channel))));
        return new HistoryReply(
                id,
                extent.watermark(),
                extent.newest(),
                uncorrected,
                amendments.corrections(),
                amendments.exclusions(),
                amendments.changes(),
                CoarseMeans.of(AmendedReadings.corrected(hourly, amendments)));
    }

    /**
     * The means are corrected, and those of excluded readings are among them.
     *
     * @param watermark the wall's own time
     * @param newest the time of each channel's newest reading
     */
    public record HistoryReply(
            String wall,
            @Nullable Instant watermark,
            Map<Channel, Instant> newest,
            List<Uncorrected> uncorrected,
            List<Correction> corrections,
            List<Exclusion> exclude,
            List<DeclaredChange> changes,
            CoarseMeans means) {}

    /**
     * The newest readings that an earlier mapping converted.
     *
     * @param from set if the readings before it are of yet another conversion, which needs a correction of its own
     * @param mappings the channel's last few, from the present one back; fewer if this dashboard did not see them
     */
    public record Uncorrected(Channel channel, @Nullable Instant from, Instant to, List<Sensor> mappings) {
        static Uncorrected newest(Channel channel, List<Instant> ends, List<Sensor> mappings) {
            Instant to = ends.get(ends.size() - 1);
            Instant from = ends.stream()
                    .filter(to::isAfter)
                    .max(Instant::compareTo)
                    .map(end -> end.plusMillis(1))
                    .orElse(null);
            return new Uncorrected(channel, from, to, mappings);
        }
    }
}
