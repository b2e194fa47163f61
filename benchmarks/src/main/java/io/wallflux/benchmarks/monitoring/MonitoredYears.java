package io.wallflux.benchmarks.monitoring;

import io.wallflux.benchmarks.accuracy.KnownInputs;
import io.wallflux.benchmarks.accuracy.OutdoorCampaign;
import io.wallflux.benchmarks.accuracy.OutdoorCampaigns;
import io.wallflux.thermal.monitoring.Alert;
import io.wallflux.thermal.monitoring.Hours;
import io.wallflux.thermal.monitoring.LongRun;
import io.wallflux.thermal.posterior.Estimate;
import io.wallflux.thermal.series.Readings;
import io.wallflux.thermal.series.Traces;
import io.wallflux.thermal.settings.Layer;
import io.wallflux.thermal.simulation.Build;
import io.wallflux.thermal.simulation.Sensors;
import io.wallflux.thermal.simulation.Simulation;
import java.time.Duration;
import java.time.Instant;
import java.time.YearMonth;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Simulates walls outdoors from a start in September or October, and watches each with several sets of sensors. */
record MonitoredYears(OutdoorCampaigns campaigns, List<KnownInputs> inputs, long seed, int lookHours) {
    static final Duration DEADLINE = Duration.ofDays(10);
    static final Duration SURFACE_DEADLINE = Duration.ofDays(5);

    /** What a wall was, for the tables' rows. */
    record Subject(KnownInputs known, String build, String orientation, String climate) {}

    /**
     * A year of a steady wall whose design U is its true U.
     *
     * @param monthEnds from the first December's on; null where there was no long-run estimate
     */
    record Year(Subject subject, int falseChanges, int falseWorse, List<@Nullable RelativeU> monthEnds) {}

    /** A long-run U and its interval for sensors that read true, over the truth. */
    record RelativeU(double value, double low, double high) {}

    /** @param alert the first that says that the resistance fell, if one came within {@link #DEADLINE} */
    record Loss(Subject subject, Instant time, @Nullable Alert alert) {
        boolean flaggedWithin(Duration limit) {
            return alert != null && !alert.time().isAfter(time.plus(limit));
        }
    }

    List<Year> steady(int index) {
        OutdoorCampaigns.DrawnWall wall = campaigns.wall(Build.LAYERED, OutdoorCampaigns.Season.AUTUMN, 0, seed, index);
        Simulation simulation = wall.simulation();
        Instant end = simulation.time().plus(Duration.ofDays(365));
        List<Readings> parts = new ArrayList<>();
        Map<Instant, OutdoorCampaign> truths = new TreeMap<>();
        for (ZonedDateTime time = winter(simulation).plusMonths(1);
                time.toInstant().isBefore(end);
                time = time.plusMonths(1)) {
            parts.add(simulation.until(time.toInstant()));
            truths.put(time.toInstant(), campaign(wall, List.of()));
        }
        parts.add(simulation.until(end));
        OutdoorCampaign year = campaign(wall, parts);
        return inputs.stream()
                .map(known -> {
                    WatchedWall watched = new WatchedWall(
                            year.readings(known),
                            year.settings(known),
                            year.truth(known).u(),
                            lookHours);
                    List<@Nullable RelativeU> monthEnds = new ArrayList<>();
                    truths.forEach((time, then) -> monthEnds.add(relative(
                            watched.until(time).longRun(), then.truth(known).u())));
                    watched.until(end);
                    return new Year(
                            subject(year, known),
                            watched.raised(Alert.Kind.RESISTANCE_CHANGED).size(),
                            watched.raised(Alert.Kind.WORSE_THAN_DESIGN).size(),
                            monthEnds);
                })
                .toList();
    }

    /** Every layer loses a fifth of its resistance, at an hour between December and February. */
    List<Loss> losing(int index) {
        OutdoorCampaigns.DrawnWall wall =
                campaigns.wall(Build.LAYERED, OutdoorCampaigns.Season.AUTUMN, 0, seed + 1, index);
        Simulation simulation = wall.simulation();
        Instant time = winter(simulation)
                .plusHours(new SplittableRandom(-wall.seed()).nextInt(90 * Hours.DAY))
                .toInstant();
        Readings before = simulation.until(time);
        simulation.change(simulation.layers().stream()
                .map(layer -> new Layer(0.8 * layer.r(), layer.c()))
                .toList());
        OutdoorCampaign all = campaign(wall, List.of(before, simulation.run(DEADLINE)));
        return inputs.stream()
                .map(known -> {
                    WatchedWall watched = new WatchedWall(all.readings(known), all.settings(known), null, lookHours);
                    Alert alert = watched
                            .until(time.plus(SURFACE_DEADLINE))
                            .until(time.plus(DEADLINE))
                            .raised(Alert.Kind.RESISTANCE_CHANGED)
                            .stream()
                            .filter(each -> each.time().isAfter(time) && each.change() != null && each.change() < 0)
                            .findFirst()
                            .orElse(null);
                    return new Loss(subject(all, known), time, alert);
                })
                .toList();
    }

    /** The start of the December after a wall's start, or south of the equator of the June. */
    private static ZonedDateTime winter(Simulation simulation) {
        YearMonth month = YearMonth.from(simulation.time().atZone(ZoneOffset.UTC));
        return month.withMonth(month.getMonthValue() > 6 ? 12 : 6).atDay(1).atStartOfDay(ZoneOffset.UTC);
    }

    private static OutdoorCampaign campaign(OutdoorCampaigns.DrawnWall wall, List<Readings> parts) {
        Simulation simulation = wall.simulation();
        return new OutdoorCampaign(
                wall.build(),
                wall.scene(),
                Traces.joined(parts),
                simulation.truth(Sensors.air(1)),
                simulation.truth(Sensors.surface(1)),
                wall.seed());
    }

    private static Subject subject(OutdoorCampaign campaign, KnownInputs known) {
        return new Subject(
                known,
                campaign.build().key(),
                campaign.orientation(),
                String.format(
                        Locale.ROOT,
                        "at %.0f°",
                        campaign.scene().climate().site().latitude()));
    }

    private static @Nullable RelativeU relative(@Nullable LongRun longRun, double truth) {
        Estimate u = longRun == null ? Estimate.UNKNOWN : longRun.u();
        return u.value() == null || u.low() == null || u.high() == null
                ? null
                : new RelativeU(u.value() / truth, u.low() / truth, u.high() / truth);
    }
}
