package io.wallflux.report;

import io.wallflux.thermal.design.Plan;
import io.wallflux.thermal.design.PlanRequest;
import io.wallflux.thermal.settings.Exposure;
import io.wallflux.thermal.settings.Method;
import io.wallflux.thermal.simulation.Build;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A plan for a terminal. */
public final class PlanText {
    private PlanText() {}

    /** The wall and the weather that were assumed, a table for each number of plates, and the notes. */
    public static String of(PlanRequest request, Plan plan, Units units) {
        PlainText text = new PlainText();
        Build build = request.build();
        String wall = build == null ? Format.count(request.layers().size(), "layer") : Format.name(build);
        String u = DisplayUnit.u(units).withUnit(plan.wall().u());
        String r = DisplayUnit.r(units).withUnit(plan.wall().r());
        String c = DisplayUnit.c(units).withUnit(plan.wall().c());
        text.wrap("Wall     ", wall + ": U " + u + ", R " + r + ", C " + c + ".");
        String days = weather(request, units);
        text.wrap("Weather  ", days + ", with a swing of " + kelvin(plan.swing(), units) + " from night to day.");
        String method = plan.method() == Method.PAPER ? "paper's" : "field";
        String sun = Boolean.TRUE.equals(request.sunSensor()) ? " and a sun sensor" : "";
        text.wrap(
                "Sensors  ",
                Format.name(request.probes()) + " probes" + sun + ", analysed by the " + method + " method.");
        text.heading("Each cell gives the 95 % interval to expect of U, and the information gain.");
        Map<Integer, List<Plan.Option>> byPlates = plan.options().stream()
                .collect(Collectors.groupingBy(Plan.Option::plates, TreeMap::new, Collectors.toList()));
        byPlates.forEach((plates, options) -> text.section(
                new Section(plates == 1 ? "One flux plate, inside" : "Two flux plates", table(plan, options, units))));
        Section.list("Notes", plan.notes()).ifPresent(text::section);
        return text.toString();
    }

    private static String weather(PlanRequest request, Units units) {
        Double difference = request.meanDifference();
        if (difference == null) {
            return request.series() == null ? "That of the site and the month" : "As given";
        }
        return (request.exposure() == Exposure.OUTDOORS ? "Changeable" : "Regular") + " days, inside less outside "
                + kelvin(difference, units);
    }

    private static Section.Table table(Plan plan, List<Plan.Option> options, Units units) {
        List<Plan.Outcome> durations = options.get(0).byDuration();
        List<List<String>> rows = new ArrayList<>();
        for (int i = 0; i < durations.size(); i++) {
            int duration = i;
            String name = days(durations.get(i).days());
            rows.add(row(name, options, option -> cell(option.byDuration().get(duration))));
        }
        String never = "over " + days(durations.get(durations.size() - 1).days());
        rows.add(row(
                "Time to ±" + Format.plain(100 * plan.target()) + " %",
                options,
                option -> option.hoursToTarget() == null ? never : Format.hours(option.hoursToTarget())));
        Function<Plan.Option, String> swing =
                option -> kelvin(option.swing(), units) + (option.swing() == plan.swing() ? " (expected)" : "");
        return new Section.Table(row("Swing", options, swing), rows);
    }

    private static List<String> row(String name, List<Plan.Option> options, Function<Plan.Option, String> cell) {
        return Stream.concat(Stream.of(name), options.stream().map(cell)).toList();
    }

    private static String cell(Plan.Outcome outcome) {
        return String.format(
                Locale.ROOT, "%-8s %4.1f nats", Format.plusMinusPercent(outcome.precision()), outcome.nats());
    }

    private static String kelvin(double difference, Units units) {
        DisplayUnit measure = DisplayUnit.difference("", units);
        return Format.plain(Math.round(10 * measure.of(difference)) / 10.0) + " " + measure.unit();
    }

    private static String days(double days) {
        return Format.plain(days) + (days == 1 ? " day" : " days");
    }
}
