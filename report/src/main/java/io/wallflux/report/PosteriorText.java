package io.wallflux.report;

import io.wallflux.events.PosteriorEvent;
import io.wallflux.report.Section.Paragraph;
import io.wallflux.report.Section.Table;
import io.wallflux.thermal.faults.Fault;
import io.wallflux.thermal.iso9869.AverageResult;
import io.wallflux.thermal.iso9869.Criterion;
import io.wallflux.thermal.posterior.Model;
import io.wallflux.thermal.posterior.Warning;
import io.wallflux.thermal.series.Span;
import io.wallflux.thermal.settings.Method;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A posterior in words: the verdict, what to beware of, and the figures that the standards ask for. */
record PosteriorText(PosteriorEvent posterior, Units units) {
    private static final int MAX_FAULTS_LISTED = 6;

    String subtitle() {
        Span span = posterior.window();
        String method = posterior.method() == Method.PAPER ? "The paper's method" : "Field method";
        String model = posterior.model() == Model.LAYERED ? "layered wall" : "one slab";
        return Format.period(span.start(), span.end()) + ": " + Format.hours(span.hours()) + " in blocks of "
                + Format.step(span.stepSeconds()) + ". " + method
                + (posterior.informationGain() == null ? "" : ", " + model) + ".";
    }

    String headline() {
        return switch (posterior.status()) {
            case CONVERGED -> "Converged: the U-value can be used";
            case PROVISIONAL -> "Provisional: not yet a result to rely on";
            case UNIDENTIFIABLE -> "Unidentifiable: these readings cannot tell";
        };
    }

    Optional<Section> warnings() {
        return Section.list(
                "Warnings",
                posterior.warnings().stream()
                        .filter(warning -> !warning.inReason())
                        .map(Warning::message)
                        .toList());
    }

    /** Each fault, or where there are many, one line for each sensor and kind. */
    Optional<Section> faults() {
        List<Fault> faults = posterior.faults();
        Collection<List<Fault>> groups = faults.size() <= MAX_FAULTS_LISTED
                ? faults.stream().map(List::of).toList()
                : faults.stream()
                        .collect(Collectors.groupingBy(
                                fault -> List.of(fault.channel(), fault.kind()),
                                LinkedHashMap::new,
                                Collectors.toList()))
                        .values();
        return Section.list(
                "Sensor faults", groups.stream().map(PosteriorText::describe).toList());
    }

    private static String describe(List<Fault> alike) {
        Fault first = alike.get(0);
        Instant start = Collections.min(alike.stream().map(Fault::start).toList());
        Instant end = Collections.max(alike.stream().map(Fault::end).toList());
        long readings = alike.stream().mapToLong(Fault::readings).sum();
        String what = switch (first.kind()) {
            case SPIKE -> " spiked";
            case STUCK -> " was stuck";
            case SILENT -> " was silent";
        };
        String when = Format.time(start).equals(Format.time(end))
                ? " at " + Format.time(start) + " UTC"
                : " from " + Format.period(start, end);
        return Format.sensor(first.channel()) + " (" + first.channel().key() + ")" + what
                + (alike.size() > 1 ? " " + Format.count(alike.size(), "time") : "") + when
                + (alike.stream().anyMatch(Fault::ongoing) ? ", and had not recovered at the end" : "")
                + (readings > 0 ? "; " + Format.count(readings, "reading") + " left out." : ".");
    }

    String averageSummary() {
        AverageResult average = posterior.iso9869();
        List<String> values = new ArrayList<>();
        if (average.u() != null) {
            values.add("U " + DisplayUnit.u(units).withUnit(average.u()));
        }
        if (average.r() != null) {
            values.add("R " + DisplayUnit.r(units).withUnit(average.r()));
        }
        if (values.isEmpty()) {
            return "The average method gives no value.";
        }
        String corrected = average.storageCorrectedU() == null
                ? ""
                : "; corrected for stored heat, U " + DisplayUnit.u(units).withUnit(average.storageCorrectedU());
        return "The average method gives " + String.join(" and ", values) + corrected + ". " + criteriaSummary();
    }

    private String criteriaSummary() {
        AverageResult average = posterior.iso9869();
        if (average.met()) {
            return "Its end-of-test criteria are met.";
        }
        long met = average.criteria().stream()
                .filter(each -> Boolean.TRUE.equals(each.met()))
                .count();
        return "That average is not valid yet"
                + (average.criteria().isEmpty()
                        ? "."
                        : ": it meets " + met + " of its " + average.criteria().size() + " end-of-test criteria.");
    }

    Section iso9869() {
        AverageResult average = posterior.iso9869();
        List<Section.Part> parts = new ArrayList<>();
        if (average.u() == null && average.r() == null) {
            parts.add(new Paragraph("The average method gives no value on these readings."));
        } else {
            parts.add(new Paragraph("The average method divides the mean temperature difference by the mean flux. It"
                    + " is shown beside the result above, which does not depend on it. " + criteriaSummary()));
            List<List<String>> rows = new ArrayList<>();
            rows.add(averages("Average method", average.u(), average.r()));
            if (average.storageCorrectedU() != null || average.storageCorrectedR() != null) {
                rows.add(averages(
                        "Corrected for stored heat", average.storageCorrectedU(), average.storageCorrectedR()));
            }
            List<String> head = List.of(
                    "", DisplayUnit.u(units).label(), DisplayUnit.r(units).label());
            parts.add(new Table(head, rows));
        }
        if (!average.criteria().isEmpty()) {
            parts.add(Table.of(average.criteria(), PosteriorText::criterion, "End-of-test criterion", "Found", "Met"));
        }
        return new Section("ISO 9869-1 average method", parts);
    }

    private List<String> averages(String name, @Nullable Double u, @Nullable Double r) {
        return List.of(
                name,
                u == null ? Format.UNKNOWN : Format.digits(DisplayUnit.u(units).of(u), 3),
                r == null ? Format.UNKNOWN : Format.digits(DisplayUnit.r(units).of(r), 3));
    }

    private static List<String> criterion(Criterion criterion) {
        Double value = criterion.value();
        return List.of(
                criterion.description(),
                value != null && criterion.code().equals("duration")
                        ? Format.fixed(value, 1) + " h"
                        : Format.percent(value),
                criterion.met() == null ? "cannot tell" : criterion.met() ? "yes" : "no");
    }

    Optional<String> dynamics() {
        return Optional.ofNullable(posterior.iso13786())
                .map(dynamics -> "Decrement factor " + Format.digits(dynamics.decrementFactor(), 2) + ", time shift "
                        + Format.fixed(dynamics.timeShiftHours(), 1) + " h.");
    }

    Section iso13786() {
        String absent = posterior.method() == Method.PAPER
                ? "The paper's method does not give the decrement factor and the time shift."
                : "These readings do not determine the decrement factor and the time shift.";
        return new Section(
                "ISO 13786 response to a daily cycle",
                new Paragraph(dynamics()
                        .map(values -> values + " The factor is the share of a daily swing in heat flow that reaches"
                                + " the room, compared with a wall of the same U that stores no heat. The shift is how"
                                + " much later it arrives.")
                        .orElse(absent)));
    }
}
