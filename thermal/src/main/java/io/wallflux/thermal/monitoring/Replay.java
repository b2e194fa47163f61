package io.wallflux.thermal.monitoring;

import static io.wallflux.thermal.numerics.Statistics.Z95;

import io.wallflux.thermal.forcing.SiteGuess;
import io.wallflux.thermal.numerics.Statistics;
import io.wallflux.thermal.series.Blocks;
import io.wallflux.thermal.series.Probes;
import io.wallflux.thermal.settings.Settings;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Goes through a wall's hourly history from a {@link Checkpoint}, a calendar week at a time. What it finds depends on
 * that history and the wall's settings alone, so after a correction it is simply run again from an earlier checkpoint.
 */
public final class Replay {
    /** Bounds the size of a posterior's event. */
    private static final int MOST_CHANGES = 8;

    /** A step this near to a change of sensor is put down to that. A heavy wall's onset can be a day or two out. */
    private static final int SENSOR_CHANGE_HOURS = 3 * Hours.DAY;

    private final HourlyHistory history;
    private final Settings settings;
    private final @Nullable Double designU;
    private final List<MappingChange> mappings;
    private final NavigableMap<Long, RecordedChange> known = new TreeMap<>();

    private final List<Alert> alerts = new ArrayList<>();
    private final List<RecordedChange> changes;
    private long hour;
    private Period period;
    private @Nullable ChangeAlert changeAlert;
    private @Nullable Alert designAlert;
    private @Nullable SuspectedChange suspected;
    private DegreeDays degreeDays;
    private SiteGuess site;

    /** @param designU the U that the wall was designed to have, W/m²K; null if there is none */
    public Replay(
            Checkpoint from,
            HourlyHistory history,
            Settings settings,
            @Nullable Double designU,
            List<MappingChange> mappings) {
        this.history = history;
        // Noise that a user states is that of the window's blocks, and not of hourly means.
        this.settings =
                settings.toBuilder().fluxNoise(null).temperatureNoise(null).build();
        this.designU = designU;
        this.mappings = mappings;
        hour = from.hour();
        period = from.period();
        changes = new ArrayList<>(from.changes());
        changeAlert = from.changeAlert();
        designAlert = from.designAlert();
        degreeDays = from.degreeDays();
        site = from.site();
        mappings.stream()
                .filter(MappingChange::uncorrected)
                .forEach(mapping -> know(mapping.time(), RecordedChange.Source.SENSOR, null));
        settings.amendments()
                .changes()
                .forEach(change -> know(change.time(), RecordedChange.Source.DECLARED, change.note()));
    }

    private void know(Instant time, RecordedChange.Source source, @Nullable String note) {
        known.put(Hours.of(time), new RecordedChange(time, source, note, null, null));
    }

    /** Goes on to an hour. Unless that ends a week, this replay can go no further, and its checkpoint is of no use. */
    public Replay advance(long until) {
        while (hour < until) {
            long week = Hours.week(hour);
            long end = Math.min(until, (week + 1) * Hours.WEEK);
            Blocks hours = history.between(hour, end);
            site = site.plus(hours);
            for (Map.Entry<Long, RecordedChange> change :
                    known.subMap(hour, end).entrySet()) {
                examine(change.getKey());
                if (changeAlert != null && change.getValue().source() == RecordedChange.Source.DECLARED) {
                    alerts.add(changeAlert.cleared(
                            change.getKey(), "A change was declared, so the wall is measured anew.", null));
                    changeAlert = null;
                }
                restart(change.getValue(), period.estimate());
            }
            examine(end);
            if (end == (week + 1) * Hours.WEEK) {
                degreeDays = degreeDays.with(week, hours);
            }
            hour = end;
        }
        return this;
    }

    public Checkpoint checkpoint() {
        return new Checkpoint(hour, period, List.copyOf(changes), changeAlert, designAlert, degreeDays, site);
    }

    /** Those raised and cleared since the checkpoint, oldest first. */
    public List<Alert> alerts() {
        return List.copyOf(alerts);
    }

    public Findings findings() {
        Conductance k = period.estimate();
        LongRun longRun = longRun(k);
        Double yearly = degreeDays.yearly();
        Double u = longRun == null ? null : longRun.u().value();
        // The difference between surface probes is less than the air's, by the ratio of U to K.
        Double ofAir = yearly == null || k == null || u == null ? yearly : Double.valueOf(yearly * k.value() / u);
        return new Findings(
                longRun,
                withAfter(longRun),
                suspected,
                ofAir,
                changeAlert == null ? null : changeAlert.raised(),
                designAlert);
    }

    /** Looks at the wall up to an hour, and starts a new period at each change that this finds. */
    private void examine(long end) {
        for (long confirmFrom = 0; period.start() < end; ) {
            startAtFirstReading(end);
            RecentWeeks.Result result = recent(confirmFrom).until(end, period);
            RecentWeeks.Check last = result.last();
            StepSearch.Step step = last == null ? null : last.suspected();
            StepSearch.Step change = last != null && step != null && last.confirmed() ? sized(step, last) : null;
            if (last != null
                    && change != null
                    && !ChangeAlert.isLargeEnough(change, last.estimate().probes(), settings)) {
                // The days after the step do not bear it out on their own. They get another day.
                confirmFrom = last.hour() + Hours.DAY;
                continue;
            }
            long checked = period.checked();
            period = result.period();
            result.checks().stream()
                    .filter(check -> check.hour() > checked && !check.confirmed())
                    .forEach(check -> review(longRun(check.estimate()), check.hour()));
            if (last == null || change == null) {
                suspected = last == null || step == null || isOfSensor(step)
                        ? null
                        : new SuspectedChange(
                                Hours.instant(step.hour()),
                                ChangeAlert.size(step, last.estimate().probes(), settings),
                                step.probability());
                break;
            }
            confirm(change, last);
        }
        review(longRun(period.estimate()), end);
    }

    /** A wall that has not changed is measured since its first hours that count, whatever strays came before. */
    private void startAtFirstReading(long end) {
        if (changes.isEmpty()
                && period.reference() == null
                && period.pool().flow().hours() == 0) {
            long from = Math.max(period.start(), end - 2 * Hours.WEEK);
            Blocks hours = history.between(from, end);
            double[] difference = ProbeHours.of(hours, Probes.of(hours)).difference();
            period = Period.startingAt(from
                    + IntStream.range(0, difference.length)
                            .filter(t -> !Double.isNaN(difference[t]))
                            .findFirst()
                            .orElse(difference.length));
        }
    }

    private void confirm(StepSearch.Step step, RecentWeeks.Check check) {
        boolean ofSensor = isOfSensor(step);
        Map<String, Double> factors = period.factors();
        restart(
                new RecordedChange(
                        Hours.instant(step.hour()),
                        ofSensor ? RecordedChange.Source.SENSOR : RecordedChange.Source.DETECTED,
                        null,
                        null,
                        null),
                check.estimate());
        // The wall still stands in the same sun.
        period = period.checkedUntil(check.hour()).withFactors(factors);
        if (!ofSensor) {
            changeAlert =
                    ChangeAlert.after(changeAlert, step, check.estimate().probes(), settings, check.hour(), alerts);
        }
    }

    /**
     * The step from the long-run estimate before it. The search understates a large one, whose hours it takes for outliers.
     * So the days after it give the size wherever they alone tell it about as well, or otherwise: by the wall model, or where no
     * wall explains them, as with a plate that is turned over, by the ratio of their means.
     */
    private StepSearch.Step sized(StepSearch.Step step, RecentWeeks.Check check) {
        double before = check.estimate().value();
        double after = before + step.after() - step.before();
        Conductance own = recent(Long.MAX_VALUE)
                .until(check.hour(), Period.startingAt(step.hour()).withFactors(period.factors()))
                .period()
                .estimate();
        ProbeHours hours = ProbeHours.of(
                history.between(step.hour(), check.hour()), check.estimate().probes());
        double alone = own != null ? own.value() : Statistics.mean(hours.flux()) / Statistics.mean(hours.difference());
        double sd = own != null ? own.sd() : step.sd();
        boolean better = sd <= 2 * step.sd() || Math.abs(alone - after) > Z95 * Math.hypot(sd, step.sd());
        // Days that point the other way leave no step at all.
        double borneOut = (alone > before) == (after > before) ? alone : before;
        return better && Double.isFinite(alone)
                ? new StepSearch.Step(step.earliest(), step.hour(), before, borneOut, sd, step.probability(), true)
                : new StepSearch.Step(step.earliest(), step.hour(), before, after, step.sd(), step.probability(), true);
    }

    private boolean isOfSensor(StepSearch.Step step) {
        return ChangeAlert.isReversal(step)
                || mappings.stream()
                        .mapToLong(mapping -> Hours.of(mapping.time()))
                        .anyMatch(time -> time >= step.earliest() - SENSOR_CHANGE_HOURS
                                && time <= step.hour() + SENSOR_CHANGE_HOURS);
    }

    private void restart(RecordedChange change, @Nullable Conductance estimate) {
        LongRun before = longRun(estimate);
        List<RecordedChange> earlier = withAfter(before);
        changes.clear();
        changes.addAll(earlier.subList(Math.max(0, earlier.size() + 1 - MOST_CHANGES), earlier.size()));
        changes.add(new RecordedChange(change.time(), change.source(), change.note(), before, null));
        period = Period.startingAt(
                Hours.of(change.time().plusSeconds(Hours.SECONDS).minusNanos(1)));
        suspected = null;
    }

    private List<RecordedChange> withAfter(@Nullable LongRun after) {
        List<RecordedChange> all = new ArrayList<>(changes);
        if (!all.isEmpty()) {
            RecordedChange last = all.remove(all.size() - 1);
            all.add(new RecordedChange(last.time(), last.source(), last.note(), last.before(), after));
        }
        return List.copyOf(all);
    }

    private void review(@Nullable LongRun longRun, long now) {
        changeAlert = changeAlert == null ? null : changeAlert.reviewed(longRun, now, alerts);
        if (designU != null && longRun != null && DesignAlert.isPrecise(longRun)) {
            Alert next = DesignAlert.next(
                    designAlert != null && designAlert.raised(), longRun.u(), designU, Hours.instant(now));
            if (next != null) {
                designAlert = next;
                alerts.add(next);
            }
        }
    }

    /** An unknown site is guessed from the whole history, so that the sun's path does not jump from week to week. */
    private RecentWeeks recent(long confirmFrom) {
        return new RecentWeeks(
                history,
                settings.site() != null
                        ? settings
                        : settings.toBuilder().site(site.site()).azimuth(null).build(),
                confirmFrom);
    }

    private @Nullable LongRun longRun(@Nullable Conductance estimate) {
        return LongRunEstimator.of(estimate, period.start(), settings);
    }
}
