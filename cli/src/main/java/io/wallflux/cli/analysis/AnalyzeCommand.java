package io.wallflux.cli.analysis;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.wallflux.events.GainEvent;
import io.wallflux.events.Json;
import io.wallflux.events.PosteriorEvent;
import io.wallflux.events.wall.Wall;
import io.wallflux.formats.file.Input;
import io.wallflux.formats.file.InputSummary;
import io.wallflux.report.Report;
import io.wallflux.report.Studies;
import io.wallflux.report.Units;
import io.wallflux.thermal.Inference;
import io.wallflux.thermal.design.Assessment;
import io.wallflux.thermal.posterior.Fit;
import io.wallflux.thermal.settings.Settings;
import io.wallflux.thermal.window.Preparation;
import io.wallflux.thermal.window.Window;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code wallflux analyze}: the very functions that the services call, on all the rows of some files. */
@Command(
        name = "analyze",
        description = "Finds a wall's U, R and C, with their uncertainty, from logger files. Needs no broker.",
        abbreviateSynopsis = true,
        sortOptions = false)
public final class AnalyzeCommand implements Callable<Integer> {
    @Option(names = "--json", description = "Prints one JSON object in place of the text.")
    private boolean json;

    @Option(
            names = "--report",
            paramLabel = "FILE.html",
            description = "Also writes a report with figures, as one page.")
    private @Nullable Path page;

    @Option(
            names = "--title",
            paramLabel = "TEXT",
            description = "Heads the text and the report. Default: the wall's id.")
    private @Nullable String title;

    @Option(names = "--wall", paramLabel = "ID", description = "The wall's id. Default: from the first file's name.")
    private @Nullable String wall;

    @Option(names = "--us-units", description = "Shows the text and the report in US units. Flags and JSON stay in SI.")
    private boolean usUnits;

    @ArgGroup(validate = false, heading = "%nThe wall and the method:%n", order = 100)
    private MethodFlags method = new MethodFlags();

    @ArgGroup(validate = false, heading = "%nFurther analyses:%n", order = 200)
    private StudyFlags studyFlags = new StudyFlags();

    @Mixin
    private final ReadingFlags reading = ReadingFlags.ofWall();

    @Spec
    private @Nullable CommandSpec spec;

    @Override
    public Integer call() throws IOException {
        CommandLine terminal = Objects.requireNonNull(spec).commandLine();
        Settings settings = method.wallSettings().toSettings();
        StudyRequest request = studyFlags.request(settings);
        String id = wall == null ? idOf(stem()) : Wall.checkId(wall);
        if (page != null) {
            requireHtml(page);
            Outputs.requireWritable("--report", page, reading.paths());
        }
        Input input = reading.readWall(settings.site());
        InputDescription.requireAWall(input);

        Window window = Preparation.prepare(input.readings(), settings);
        Fit fit = Inference.fit(window, settings);
        PosteriorEvent posterior = PosteriorEvent.of(id, fit.posterior(), null);
        GainEvent gain = GainEvent.of(id, Assessment.of(window, settings, fit));
        Studies studies = new StudyRunner(request, settings, terminal.getErr()).of(input.readings(), window, fit);

        Report report = Report.of(posterior, window)
                .title(title == null && wall == null ? stem() : title)
                .gain(gain)
                .prediction(fit.prediction())
                .units(usUnits ? Units.US : Units.SI)
                .input(InputDescription.of(input.summary()), input.summary().assumptions())
                .studies(studies);
        if (page != null) {
            Files.write(page, report.html().getBytes(StandardCharsets.UTF_8));
            terminal.getErr().println("Wrote the report to " + page);
        }
        Outputs.print(
                terminal.getOut(), json ? json(posterior, gain, input.summary(), request, studies) : report.text());
        return 0;
    }

    private static String json(
            PosteriorEvent posterior, GainEvent gain, InputSummary input, StudyRequest request, Studies studies)
            throws IOException {
        ObjectNode result = Json.MAPPER.createObjectNode();
        result.set("posterior", Json.MAPPER.valueToTree(posterior));
        result.set("information_gain", Json.MAPPER.valueToTree(gain));
        result.set("input", Json.MAPPER.valueToTree(input));
        ObjectNode members = Json.MAPPER.valueToTree(studies);
        JsonNode mcmc = members.remove("mcmc");
        if (request.chains() != null) {
            result.set("mcmc", mcmc);
        }
        if (!request.studies().isEmpty() || !studies.notRun().isEmpty()) {
            result.set("studies", members);
        }
        return Outputs.json(result);
    }

    /** In {@code --report *.csv}, the shell would hand the first file of readings to the flag. */
    private static void requireHtml(Path page) {
        if (Files.isRegularFile(page) && page.toString().matches("(?is).*\\.(csv|tsv|dat|txt|xlsx?|gz|epw|lvm|zip)")) {
            throw new IllegalArgumentException(
                    "--report would overwrite " + page + ". Name an HTML file, such as report.html.");
        }
    }

    private String stem() {
        return String.valueOf(reading.paths().get(0).getFileName())
                .replaceFirst("(?<=.)(\\.[A-Za-z]{1,4})?(\\.gz)?$", "");
    }

    private static String idOf(String name) {
        String id = name.replaceAll("[^A-Za-z0-9._:-]+", "-").replaceAll("^[._:-]+|-$", "");
        return Wall.isId(id) ? id : "wall";
    }
}
