package io.wallflux.report;

import io.wallflux.events.GainEvent;
import io.wallflux.events.PosteriorEvent;
import io.wallflux.thermal.estate.EstateWall;
import io.wallflux.thermal.estate.YearlyRates;
import io.wallflux.thermal.posterior.Prediction;
import io.wallflux.thermal.series.Blocks;
import io.wallflux.thermal.window.Window;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What was found about one wall, for people to read. The same arguments give the same page, byte for byte.
 *
 * <pre>{@code Report.of(posterior, window).gain(gain).prediction(fit.prediction()).html()}</pre>
 */
public final class Report {
    private static final String INTERVALS = "The 95 % interval is for sensors that read true. The interval with"
            + " calibration adds the sensors' tolerances, and is the one to quote.";
    private static final String FOOTER =
            "Made with Wallflux. The result describes the spot where the sensors sat, in the"
                    + " weather of the measurement. The figures named after ISO standards follow published descriptions of"
                    + " them, and are no certificate of conformity.";

    private final PosteriorEvent posterior;
    private final Blocks blocks;
    private @Nullable GainEvent gain;
    private @Nullable Prediction prediction;
    private String title;
    private Units units = Units.SI;
    private List<String> sources = List.of();
    private List<String> inputAssumptions = List.of();
    private Studies studies = Studies.NONE;
    private @Nullable EstateWall monitored;
    private YearlyRates rates = YearlyRates.NONE;

    private Report(PosteriorEvent posterior, Blocks blocks) {
        this.posterior = posterior;
        this.blocks = blocks;
        title = posterior.wall();
    }

    /** The report on a posterior and the window that it came from. */
    public static Report of(PosteriorEvent posterior, Window window) {
        return new Report(posterior, window.blocks());
    }

    /** Adds the gain and the advice. */
    public Report gain(@Nullable GainEvent value) {
        gain = value;
        return this;
    }

    /** Adds the fluxes that the fitted wall predicts. */
    public Report prediction(@Nullable Prediction value) {
        prediction = value;
        return this;
    }

    /** Any text. By default, and in place of a null or a blank, the wall's id. */
    public Report title(@Nullable String value) {
        title = value == null || value.isBlank() ? posterior.wall() : value;
        return this;
    }

    public Report units(Units value) {
        units = value;
        return this;
    }

    /** Adds sentences on where the readings came from, and on what was assumed in reading them. */
    public Report input(List<String> read, List<String> assumed) {
        sources = List.copyOf(read);
        inputAssumptions = List.copyOf(assumed);
        return this;
    }

    public Report studies(Studies value) {
        studies = value;
        return this;
    }

    /** Adds to the page the posterior's long run and changes, and the wall's heat loss if it has an area. */
    public Report monitored(EstateWall wall, YearlyRates value) {
        monitored = wall;
        rates = value;
        return this;
    }

    /** A whole page that holds no script and fetches nothing. Serve or save it as UTF-8. */
    public String html() {
        PosteriorText result = new PosteriorText(posterior, units);
        MeasurementSections measurements = new MeasurementSections(blocks, units);
        HtmlPage page = new HtmlPage(title, result.subtitle());
        page.verdict(posterior.status(), result.headline(), posterior.reason());
        page.estimates(EstimateText.of(posterior, units), INTERVALS);
        if (monitored != null) {
            new MonitoringSections(posterior, monitored, rates, units).all().forEach(page::section);
        }
        result.warnings().ifPresent(page::section);
        result.faults().ifPresent(page::section);
        if (gain != null) {
            page.section(new Section("Advice", new Section.Paragraph(GainSection.advice(gain))));
        }
        page.section(measurements.temperatures());
        measurements.weather().ifPresent(page::section);
        page.section(measurements.fluxes(prediction));
        new UncertaintySection(posterior, units).section().ifPresent(page::section);
        page.section(result.iso9869());
        page.section(result.iso13786());
        if (gain != null && gain.nats() != null) {
            page.section(new GainSection(gain, units).section(blocks));
        }
        studies().forEach(page::section);
        origin().forEach(page::section);
        return page.end(FOOTER);
    }

    /** The short result for a terminal, followed by the studies' tables. */
    public String text() {
        PosteriorText result = new PosteriorText(posterior, units);
        PlainText text = new PlainText();
        text.heading(title);
        text.wrap("", result.subtitle());
        text.heading(result.headline() + ". " + posterior.reason());
        text.blank();
        text.table(Section.Table.of(
                EstimateText.of(posterior, units), Report::row, "", "Value", "95 % interval", "With calibration"));
        result.warnings().ifPresent(text::section);
        result.faults().ifPresent(text::section);
        text.blank();
        if (gain != null) {
            text.wrap("Advice     ", GainSection.advice(gain));
        }
        new MeasurementSections(blocks, units).weatherSummary().ifPresent(weather -> text.wrap("Weather    ", weather));
        text.wrap("ISO 9869   ", result.averageSummary());
        result.dynamics().ifPresent(dynamics -> text.wrap("ISO 13786  ", dynamics));
        if (gain != null && gain.nats() != null) {
            text.wrap("Gain       ", new GainSection(gain, units).summary());
        }
        origin().forEach(text::section);
        if (studies.prediction() != null) {
            text.section(new MeasurementSections(blocks, units).fluxes(prediction));
        }
        studies().forEach(text::section);
        return text.toString();
    }

    private static List<String> row(EstimateText estimate) {
        String unit = " " + estimate.measure().unit();
        String interval = estimate.interval();
        return List.of(
                estimate.measure().symbol() + "  " + estimate.meaning(),
                estimate.value() == null ? Format.UNKNOWN : estimate.value() + unit,
                interval == null ? "" : estimate.value() == null ? interval + unit : interval,
                Objects.requireNonNullElse(estimate.total(), ""));
    }

    private List<Section> origin() {
        List<String> assumed = new ArrayList<>(inputAssumptions);
        assumed.addAll(posterior.assumptions());
        return Stream.of(Section.list("What was read", sources), Section.list("What was assumed", assumed))
                .flatMap(Optional::stream)
                .toList();
    }

    /** One line for each reason. */
    private List<String> notRun() {
        Map<String, String> names = new LinkedHashMap<>();
        studies.notRun()
                .forEach(each -> names.merge(each.reason(), each.study(), (first, next) -> first + ", " + next));
        return names.entrySet().stream()
                .map(entry -> entry.getValue() + ": " + entry.getKey())
                .toList();
    }

    private List<Section> studies() {
        SlabStudies slab = new SlabStudies(units);
        return Stream.of(
                        Optional.ofNullable(studies.mcmc())
                                .map(sample -> McmcSection.section(sample, posterior, units)),
                        Optional.ofNullable(studies.boundaries()).map(slab::boundaries),
                        Optional.ofNullable(studies.step()).map(choice -> NoiseStudies.step(choice, blocks.span())),
                        Optional.ofNullable(studies.noise()).map(test -> NoiseStudies.noise(test, posterior.method())),
                        Optional.ofNullable(studies.profiles()).map(slab::profiles),
                        Optional.ofNullable(studies.grid()).map(slab::grid),
                        Optional.ofNullable(studies.subsampling()).map(slab::subsampling),
                        Section.list("Studies not run", notRun()))
                .flatMap(Optional::stream)
                .toList();
    }
}
