package io.wallflux.dashboard.api;

import io.wallflux.events.binary.FitMessage;
import io.wallflux.thermal.posterior.Prediction;
import io.wallflux.thermal.series.Blocks;
import io.wallflux.thermal.series.Channel;
import io.wallflux.thermal.series.Span;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A wall's newest window: its blocks, and the fluxes that the fit predicts. */
@Path("/api/v1")
public final class WindowRoutes {
    private final WallLookup walls;

    WindowRoutes(WallLookup walls) {
        this.walls = walls;
    }

    @GET
    @Path("/walls/{id}/blocks")
    @Produces(MediaType.APPLICATION_JSON)
    public BlocksReply blocks(String id) {
        FitMessage message = walls.fit(walls.row(id));
        Blocks blocks = message.window().blocks();
        Prediction prediction = message.fit().prediction();
        Predicted predicted = prediction == null
                ? null
                : new Predicted(prediction.mean().span(), columns(prediction.mean()), columns(prediction.sd()));
        return new BlocksReply(id, blocks.span(), columns(blocks), predicted);
    }

    @GET
    @Path("/walls/{id}/blocks.csv")
    @Produces(Csv.MEDIA_TYPE)
    public Response export(String id) {
        Blocks blocks = walls.fit(walls.row(id)).window().blocks();
        Stream<String> channels = blocks.values().keySet().stream().map(Channel::key);
        return Csv.file(
                id + "-blocks.csv",
                Stream.concat(Stream.of("time"), channels).toList(),
                IntStream.range(0, blocks.size()).mapToObj(block -> cells(blocks, block)));
    }

    private static List<@Nullable Object> cells(Blocks blocks, int block) {
        List<@Nullable Object> cells = new ArrayList<>();
        cells.add(blocks.span().timeOf(block));
        blocks.values().values().forEach(values -> cells.add(values[block]));
        return cells;
    }

    private static Map<String, List<@Nullable Double>> columns(Blocks blocks) {
        Map<String, List<@Nullable Double>> columns = new LinkedHashMap<>();
        blocks.values()
                .forEach((channel, values) -> columns.put(
                        channel.key(),
                        Arrays.stream(values)
                                .<@Nullable Double>mapToObj(value -> Double.isFinite(value) ? value : null)
                                .toList()));
        return columns;
    }

    /** The block averages of each channel; null in a gap. */
    public record BlocksReply(
            String wall,
            Span window,
            Map<String, List<@Nullable Double>> values,
            @Nullable Predicted prediction) {}

    /** A {@link Prediction}, on blocks that may be longer than the window's. */
    public record Predicted(
            Span window, Map<String, List<@Nullable Double>> mean, Map<String, List<@Nullable Double>> sd) {}
}
