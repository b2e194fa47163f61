package io.wallflux.cli.analysis;

import io.wallflux.events.Json;
import io.wallflux.events.plan.PlanJson;
import io.wallflux.events.plan.PlanReply;
import io.wallflux.report.PlanText;
import io.wallflux.report.Units;
import io.wallflux.thermal.design.Plan;
import io.wallflux.thermal.design.PlanRequest;
import io.wallflux.thermal.design.PlanSeries;
import io.wallflux.thermal.design.Planner;
import io.wallflux.thermal.series.Readings;
import io.wallflux.thermal.settings.Method;
import io.wallflux.thermal.simulation.Noise;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code wallflux plan}. */
@Command(
        name = "plan",
        description = "Compares campaigns not yet run: by duration, by swing, and with one flux plate or two.",
        abbreviateSynopsis = true,
        sortOptions = false)
public final class PlanCommand implements Callable<Integer> {
    private static final Set<String> BESIDE_A_REQUEST = Set.of("--request", "--json", "--us-units");
    private static final int LARGEST_REQUEST = 4 << 20;

    @Option(names = "--json", description = "Prints the reply of POST /api/v1/plans in place of the text.")
    private boolean json;

    @Option(names = "--us-units", description = "Shows the text in US units. Flags and JSON stay in SI.")
    private boolean usUnits;

    @Option(
            names = "--request",
            paramLabel = "FILE.json",
            description = "The body of POST /api/v1/plans, in place of the flags below.")
    private @Nullable Path requestFile;

    @Option(
            names = "--days",
            paramLabel = "DAYS",
            split = ",",
            description = "The durations to compare. Default: 1,2,3,5,7,14.")
    private @Nullable List<String> days;

    @Option(
            names = "--swings",
            paramLabel = "K",
            split = ",",
            description = "Other swings to compare. Default: half and twice the expected.")
    private @Nullable List<String> swings;

    @Option(
            names = "--plates",
            paramLabel = "1|2",
            split = ",",
            description = "The numbers of flux plates to compare. Default: 1,2.")
    private @Nullable List<Integer> plates;

    @Option(
            names = "--target",
            paramLabel = "PERCENT",
            description = "The half-width wanted of U's interval. Default: 5%%.")
    private @Nullable String target;

    @Option(
            names = "--method",
            paramLabel = "field|paper",
            description = "How the campaign will be analysed. Default: field.")
    private @Nullable String method;

    @Option(
            names = "--month",
            paramLabel = "1..12",
            description = "When the campaign runs. With it or --site, the difference and the swing default to that"
                    + " month's. Default: midwinter.")
    private @Nullable Integer month;

    @Option(names = "--sun-sensor", description = "The sun is logged too.")
    private boolean sunSensor;

    @ArgGroup(validate = false, heading = "%nThe wall, the weather and the sensors:%n", order = 100)
    private CampaignFlags campaign = new CampaignFlags();

    @Mixin
    private final ReadingFlags reading = new ReadingFlags();

    @Spec
    private @Nullable CommandSpec spec;

    @Override
    public Integer call() throws IOException {
        CommandLine terminal = Objects.requireNonNull(spec).commandLine();
        PlanRequest request = requestFile == null ? fromFlags(terminal.getErr()) : fromFile(requestFile, terminal);
        Plan plan = Planner.plan(request);
        Outputs.print(
                terminal.getOut(),
                json
                        ? Outputs.json(Json.MAPPER.valueToTree(PlanReply.of(plan)))
                        : PlanText.of(request, plan, usUnits ? Units.US : Units.SI));
        return 0;
    }

    private PlanRequest fromFlags(PrintWriter err) throws IOException {
        Method chosen = FlagValues.choice("--method", method, Method.class);
        Readings recorded = campaign.recorded(reading, err);
        return new PlanRequest(
                campaign.named(),
                campaign.named() == null ? campaign.layers() : null,
                campaign.meanDifference(),
                campaign.swing(),
                recorded == null ? null : PlanSeries.of(recorded),
                numbers("--swings", swings),
                numbers("--days", days),
                plates,
                campaign.probes(),
                campaign.heating(),
                campaign.noise(chosen == Method.PAPER ? Noise.CHAMBER : Noise.USUAL),
                chosen,
                FlagValues.fraction("--target", target),
                campaign.exposure(),
                campaign.site(),
                month,
                campaign.azimuth(),
                sunSensor);
    }

    private static PlanRequest fromFile(Path file, CommandLine terminal) throws IOException {
        for (OptionSpec flag : terminal.getParseResult().matchedOptions()) {
            if (!BESIDE_A_REQUEST.contains(flag.longestName())) {
                throw new IllegalArgumentException(
                        "--request holds the whole request, so " + flag.longestName() + " cannot go with it");
            }
        }
        if (Files.isDirectory(file) || !Files.isReadable(file)) {
            throw new IllegalArgumentException("--request: there is no readable file " + file);
        }
        try (var in = Files.newInputStream(file)) {
            byte[] body = in.readNBytes(LARGEST_REQUEST + 1);
            if (body.length > LARGEST_REQUEST) {
                throw new IllegalArgumentException("--request: " + file + " is larger than 4 MB");
            }
            return PlanJson.request(body);
        }
    }

    private static @Nullable List<Double> numbers(String flag, @Nullable List<String> texts) {
        return texts == null
                ? null
                : texts.stream()
                        .map(text -> Objects.requireNonNull(FlagValues.number(flag, text)))
                        .toList();
    }
}
