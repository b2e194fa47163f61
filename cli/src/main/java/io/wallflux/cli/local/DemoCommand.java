package io.wallflux.cli.local;

import io.wallflux.cli.CommandFailure;
import io.wallflux.cli.remote.ApiClient;
import java.io.IOException;
import java.io.PrintWriter;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** {@code wallflux demo}. No reading may lie in the future, so its clock starts behind and runs fast until it is right. */
@Command(
        name = "demo",
        description = "Runs 'up' with a fleet of simulated walls, which have a history and keep streaming.")
public final class DemoCommand implements Callable<Integer> {
    private static final Duration BEHIND = Duration.ofDays(1);
    private static final int SPEED = 60;
    private static final Duration BETWEEN_READINGS = Duration.ofSeconds(5);

    /** Made up, for the demo's winter and a gas boiler. */
    private static final Map<String, String> RATES = Map.of(
            "WALLFLUX_ESTATE_DEGREE_DAYS", "3300",
            "WALLFLUX_ESTATE_PRICE", "0.08",
            "WALLFLUX_ESTATE_CURRENCY", "GBP",
            "WALLFLUX_ESTATE_CARBON", "0.21");

    @Mixin
    private final LocalOptions options = new LocalOptions();

    @Spec
    private @Nullable CommandSpec spec;

    @Override
    public Integer call() throws IOException, InterruptedException {
        PrintWriter out = Objects.requireNonNull(spec).commandLine().getOut();
        DataDirectory directory = options.dataDir == null
                ? DataDirectory.temporary("wallflux-demo-")
                : DataDirectory.kept(options.dataDir);
        try (LocalSystem system = new LocalSystem(options, directory, out)) {
            system.start(RATES);
            Instant from = Instant.now().minus(BEHIND).truncatedTo(ChronoUnit.HOURS);
            List<DemoWall> fleet = DemoFleet.at(from);
            out.println("Sending the history of " + fleet.size() + " simulated walls. None of their data is measured.");
            ApiClient api = new ApiClient(system.address(), message -> {});
            for (DemoWall wall : fleet) {
                api.delete(wall.id);
                api.define(wall.id, wall.definition);
                api.send(wall.id, wall.until(from));
            }
            out.println("Their clock is a day behind, and runs an hour a minute until it has caught up.");
            Thread feed = new Thread(() -> stream(fleet, from, api), "simulated-readings");
            feed.setDaemon(true);
            feed.start();
            system.announce();
            system.supervise();
        }
        return 0;
    }

    private static void stream(List<DemoWall> fleet, Instant from, ApiClient api) {
        Instant begun = Instant.now();
        try {
            while (true) {
                Thread.sleep(BETWEEN_READINGS.toMillis());
                Instant now = Instant.now();
                Instant clock = Collections.min(
                        List.of(now, from.plus(Duration.between(begun, now).multipliedBy(SPEED))));
                for (DemoWall wall : fleet) {
                    sendOrDrop(wall, clock, api);
                }
            }
        } catch (InterruptedException stopping) {
            Thread.currentThread().interrupt();
        }
    }

    private static void sendOrDrop(DemoWall wall, Instant clock, ApiClient api) throws InterruptedException {
        try {
            api.send(wall.id, wall.until(clock));
        } catch (CommandFailure restarting) {
            // The supervisor reports a service that is down; the wall gets a gap, as a real one would.
        }
    }
}
