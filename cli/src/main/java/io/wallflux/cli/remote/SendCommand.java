package io.wallflux.cli.remote;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.wallflux.cli.analysis.InputDescription;
import io.wallflux.cli.analysis.MethodFlags;
import io.wallflux.cli.analysis.ReadingFlags;
import io.wallflux.events.Json;
import io.wallflux.events.wall.Wall;
import io.wallflux.events.wall.WallSettings;
import io.wallflux.formats.file.Input;
import java.io.IOException;
import java.io.PrintWriter;
import java.net.URI;
import java.time.Duration;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code wallflux send}. Files are read here first, so that nothing is sent unless all of them can be. */
@Command(
        name = "send",
        description = "Sends logger files to a running system. A token, if it needs one, goes in WALLFLUX_TOKEN.",
        abbreviateSynopsis = true,
        sortOptions = false)
public final class SendCommand implements Callable<Integer> {
    @Option(
            names = "--wall",
            paramLabel = "ID",
            required = true,
            description = "The wall's id. A new one creates a wall.")
    private String wall = "";

    @Option(names = "--url", paramLabel = "URL", description = "The system's address. Default: http://127.0.0.1:8080.")
    private URI url = URI.create("http://127.0.0.1:8080");

    @Option(
            names = "--window",
            paramLabel = "TIME",
            description = "Sets how much of the newest data a posterior rests on, up to 30d. Default: 7d.")
    private @Nullable String window;

    @Option(names = "--area", paramLabel = "M2", description = "Sets the area that the measurement stands for.")
    private @Nullable Double area;

    @Option(names = "--construction", paramLabel = "NAME", description = "Sets the name shared by walls built alike.")
    private @Nullable String construction;

    @ArgGroup(validate = false, heading = "%nSettings to store with the wall:%n", order = 100)
    private MethodFlags method = new MethodFlags();

    @Mixin
    private final ReadingFlags reading = ReadingFlags.ofWall();

    @Spec
    private @Nullable CommandSpec spec;

    @Override
    public Integer call() throws IOException, InterruptedException {
        PrintWriter out = Objects.requireNonNull(spec).commandLine().getOut();
        Wall.checkId(wall);
        ObjectNode settings = Json.MAPPER.valueToTree(method.wallSettings());
        if (window != null) {
            settings.put("window", window);
        }
        ApiClient api = new ApiClient(url, spec.commandLine().getErr()::println);
        Input input = reading.readWall(method.wallSettings().toSettings().site());
        InputDescription.of(input.summary()).forEach(out::println);
        input.summary().assumptions().forEach(out::println);

        if (!settings.isEmpty() || area != null || construction != null) {
            ObjectNode definition =
                    api.definition(wall).map(ObjectNode.class::cast).orElseGet(Json.MAPPER::createObjectNode);
            definition.withObjectProperty("settings").setAll(settings);
            if (area != null) {
                definition.put("area", area);
            }
            if (construction != null) {
                definition.put("construction", construction);
            }
            api.define(wall, definition);
        }
        ApiClient.SendResult receipt = api.send(wall, input.readings());
        if (receipt.accepted() == 0) {
            throw new IllegalArgumentException("No reading was accepted. " + String.join(" ", receipt.reasons()));
        }

        out.println("Sent to " + wall + ": " + receipt.accepted() + " readings accepted, " + receipt.rejected()
                + " refused.");
        receipt.reasons().forEach(reason -> out.println("  " + reason));
        Duration span =
                Duration.between(input.summary().first(), input.summary().last());
        if (window == null && span.compareTo(WallSettings.DEFAULTS.windowLength()) > 0) {
            out.println("A posterior rests on the wall's window: the newest 7 days, unless --window has set more.");
        }
        out.println("The result follows within seconds, on the dashboard and at " + api.url(wall + "/posterior"));
        return 0;
    }
}
