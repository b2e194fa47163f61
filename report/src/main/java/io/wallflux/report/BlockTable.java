package io.wallflux.report;

import io.wallflux.thermal.posterior.Prediction;
import io.wallflux.thermal.series.Blocks;
import io.wallflux.thermal.series.Channel;
import io.wallflux.thermal.series.Span;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A window's blocks in the shapes that the routes give: columns for JSON, and rows for CSV. */
public record BlockTable(Blocks blocks) {
    public Reply reply(String wall, @Nullable Prediction prediction) {
        Predicted predicted = prediction == null
                ? null
                : new Predicted(prediction.mean().span(), columns(prediction.mean()), columns(prediction.sd()));
        return new Reply(wall, blocks.span(), columns(blocks), predicted);
    }

    public List<String> header() {
        return Stream.concat(
                        Stream.of("time"), blocks.values().keySet().stream().map(Channel::key))
                .toList();
    }

    /** Each block at its start. */
    public Stream<List<@Nullable Object>> rows() {
        return IntStream.range(0, blocks.size()).mapToObj(this::row);
    }

    private List<@Nullable Object> row(int block) {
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
    public record Reply(
            String wall,
            Span window,
            Map<String, List<@Nullable Double>> values,
            @Nullable Predicted prediction) {}

    /** A {@link Prediction}, on blocks that may be longer than the window's. */
    public record Predicted(
            Span window, Map<String, List<@Nullable Double>> mean, Map<String, List<@Nullable Double>> sd) {}
}
