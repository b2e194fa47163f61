package io.wallflux.dashboard;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.wallflux.events.Json;
import io.wallflux.events.PosteriorEvent;
import io.wallflux.events.binary.FitMessage;
import io.wallflux.events.binary.StreamSettings;
import io.wallflux.testing.TestFiles;
import io.wallflux.thermal.posterior.Fit;
import io.wallflux.thermal.posterior.Posterior;
import io.wallflux.thermal.posterior.Prediction;
import io.wallflux.thermal.series.Blocks;
import io.wallflux.thermal.series.Channel;
import io.wallflux.thermal.series.Readings;
import io.wallflux.thermal.series.Span;
import io.wallflux.thermal.window.Window;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.time.Duration;
import java.time.Instant;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Made-up events, as changes to the frozen ones. */
public final class Samples {
    /** The end of the frozen events' window, which is 864 blocks of 5 minutes. */
    public static final Instant END = Instant.parse("2026-01-15T00:00:00Z");

    private static final int BLOCKS = 864;

    private Samples() {}

    public static ObjectNode wall(String id, String name, String building) {
        return Json.MAPPER
                .createObjectNode()
                .put("schema", 1)
                .put("id", id)
                .put("name", name)
                .put("building", building);
    }

    public static ObjectNode posterior(String wall, Instant end, double u) {
        ObjectNode event = frozen("posterior", wall);
        event.withObject("window").put("start", end.minus(Duration.ofDays(3)).toString());
        event.withObject("window").put("end", end.toString());
        event.set("u", estimate(u));
        event.withArray("budget")
                .addObject()
                .put("source", "flux-gain")
                .put("relative_sd", 0.029)
                .put("calibration", true);
        return event.putNull("long_run");
    }

    /** A window that tells nothing, after a winter that told this U. */
    public static ObjectNode summer(String wall, double u) {
        return unidentifiable(wall).set("long_run", longRun(u));
    }

    /** Five days after a declared change. */
    public static ObjectNode retrofitted(String wall, double before, double after) {
        ObjectNode event = posterior(wall, END, after);
        ObjectNode change = event.putArray("changes").addObject();
        change.put("time", "2026-01-10T00:00:00Z").put("source", "declared").put("note", "<b>Lined");
        change.set("before", longRun(before));
        change.set("after", longRun(after));
        return event;
    }

    /** Three channels every ten minutes for whole days. */
    public static Readings readings(Instant start, int days) {
        Readings.Builder readings = Readings.builder();
        for (int i = 0; i < days * 144; i++) {
            long time = start.toEpochMilli() + i * 600_000L;
            double outside = 3 * Math.sin(i / 23.0);
            readings.add(Channel.T_INT, time, 18)
                    .add(Channel.T_EXT, time, outside)
                    .add(Channel.Q_INT, time, 40 - 2 * outside);
        }
        return readings.build();
    }

    private static ObjectNode longRun(double u) {
        return frozen("posterior", "").withObject("long_run").set("u", estimate(u));
    }

    private static ObjectNode estimate(double u) {
        return Json.MAPPER
                .createObjectNode()
                .put("value", u)
                .put("sd", u * 0.01)
                .put("low", u * 0.98)
                .put("high", u * 1.02)
                .put("total_low", u * 0.94)
                .put("total_high", u * 1.06);
    }

    public static ObjectNode unidentifiable(String wall) {
        ObjectNode event = frozen("posterior", wall);
        event.put("status", "unidentifiable").put("reason", "The two sides differ by too little.");
        for (String quantity : List.of("u", "r", "c")) {
            List.of("value", "sd", "low", "high", "total_low", "total_high")
                    .forEach(event.withObject(quantity)::putNull);
        }
        List.of("correlation", "information_gain", "iso13786", "long_run").forEach(event::putNull);
        event.putArray("budget");
        return event;
    }

    public static ObjectNode gain(String wall) {
        return frozen("information-gain", wall);
    }

    public static ObjectNode alert(String wall, String kind, String state) {
        return frozen("alert", wall).put("kind", kind).put("state", state);
    }

    public static ObjectNode rejected(String wall, String message) {
        return frozen("rejected", wall).put("message", message);
    }

    /** The outside starts at -2.5 °C, and the second block has no flux. */
    public static byte[] fit(ObjectNode event) {
        return fit(event, Map.of());
    }

    /** With sun by day, and a wind of 10 m/s. */
    public static byte[] fitInWeather(ObjectNode event) {
        return fit(
                event,
                Map.of(
                        Channel.SUN,
                        series(i -> Math.max(0, -300 * Math.cos(i / 46.0))),
                        Channel.WIND,
                        series(i -> 10)));
    }

    private static byte[] fit(ObjectNode event, Map<Channel, double[]> weather) {
        Span span = Json.read(Json.write(event), PosteriorEvent.class).window();
        double[] flux = series(i -> 40 - 8 * Math.sin(i / 46.0));
        Prediction prediction = new Prediction(
                new Blocks(span, Map.of(Channel.Q_INT, flux.clone())),
                new Blocks(span, Map.of(Channel.Q_INT, series(i -> 0.5))));
        flux[1] = Double.NaN;
        Map<Channel, double[]> temperatures =
                Map.of(Channel.T_INT, series(i -> 18), Channel.T_EXT, series(i -> -2.5 + 3 * Math.sin(i / 46.0)));
        Map<Channel, double[]> values = new EnumMap<>(temperatures);
        values.putAll(weather);
        values.put(Channel.Q_INT, flux);
        Blocks blocks = new Blocks(span, values);
        Window window = new Window(blocks, new Blocks(span, temperatures), Map.of(), List.of(), List.of());
        Fit fit = new Fit(Json.read(Json.write(event), Posterior.class), new double[0], prediction);
        return new FitMessage(StreamSettings.DEFAULTS, window, fit).encode();
    }

    private static double[] series(IntToDoubleFunction value) {
        return IntStream.range(0, BLOCKS).mapToDouble(value).toArray();
    }

    private static ObjectNode frozen(String name, String wall) {
        try {
            byte[] bytes = Files.readAllBytes(
                    TestFiles.root().resolve("events/src/test/resources/frozen/v1/" + name + ".json"));
            return Json.read(bytes, ObjectNode.class).put("wall", wall);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
