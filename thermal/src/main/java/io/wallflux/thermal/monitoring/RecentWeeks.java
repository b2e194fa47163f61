package io.wallflux.thermal.monitoring;

import io.wallflux.thermal.series.Blocks;
import io.wallflux.thermal.series.Probes;
import io.wallflux.thermal.settings.Settings;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Works out a {@link Period}'s hours that are not pooled yet, and looks at the wall at each {@link Hours#CHECK}. */
final class RecentWeeks {
    /** Hours are pooled once they are this old at a week's end, so a change may take this long to show. */
    private static final int UNPOOLED_HOURS = 2 * Hours.WEEK;

    /** Earlier hours give the wall its state: several times the slowest time constant. */
    private static final int LEAD_HOURS = Hours.WEEK;

    /** Two weeks tell the constructions apart far better than one. */
    private static final int REFERENCE_HOURS = 2 * Hours.WEEK;

    /** The span over which references are compared, and the longest that is linearised at once. */
    private static final int COMPARED_HOURS = 8 * Hours.WEEK;

    /** A better reference is applied to all of a period up to this age, by which it has met cold weather. */
    private static final int LONGEST_REPOOLED_HOURS = 30 * Hours.WEEK;

    /** Probabilities of a change. From the first it is shown, and the estimate stops at its date. From the second, once it has lasted, it is taken as true. */
    private static final double SUSPECTED = 0.2;

    private static final double CERTAIN = 0.7;

    /** W/m². Under twice a plate's usual zero error, as when a wall gives back what it had stored, no step is believed. */
    private static final double LEAST_FLUX = 1;

    private final HourlyHistory history;
    private final Settings settings;
    private final long confirmFrom;

    /**
     * The wall at an hour.
     *
     * @param estimate up to the suspected step, if there is one
     * @param confirmed whether that step is a change
     */
    record Check(long hour, Conductance estimate, StepSearch.@Nullable Step suspected, boolean confirmed) {}

    /** @param checks those after the period's last; they end with the first that is confirmed */
    record Result(Period period, List<Check> checks) {
        @Nullable
        Check last() {
            return checks.isEmpty() ? null : checks.get(checks.size() - 1);
        }
    }

    /** No step is confirmed before the hour {@code confirmFrom}. */
    RecentWeeks(HourlyHistory history, Settings settings, long confirmFrom) {
        this.confirmFrom = confirmFrom;
        this.history = history;
        this.settings = settings;
    }

    /**
     * A reference must not span a change. So the search comes first, and any better reference is then fitted to the hours
     * before the step that it suspects. That is done at each check in a period's first weeks, and later at a week's end.
     */
    Result until(long end, Period earlier) {
        Period period = withProbes(earlier, end);
        long poolUntil = Math.max(period.pool().hour(), Hours.week(end) * Hours.WEEK - UNPOOLED_HOURS);
        boolean first = period.reference() == null;
        Result result = search(first ? refitted(period, end) : period, poolUntil, end);
        Check last = result.last();
        StepSearch.Step step = last == null ? null : last.suspected();
        boolean due = first
                ? step != null
                : end % Hours.WEEK == 0 || end - period.origin().hour() <= REFERENCE_HOURS;
        Period better = due ? refitted(period, step == null ? end : step.hour()) : period;
        return Objects.equals(better.reference(), period.reference()) ? result : search(better, poolUntil, end);
    }

    /** The probes are the posterior's, by the last week. What others have told is carried over, a little less sure. */
    private Period withProbes(Period period, long end) {
        long from = Math.max(period.pool().hour(), end - Hours.WEEK);
        Blocks week = history.between(from, end);
        Probes probes = Probes.of(week);
        if (probes.equals(period.probes()) || ProbeHours.of(week, probes).counted() < ReferenceFit.FEWEST_HOURS) {
            return period;
        }
        Conductance known = pooled(period, from).estimate();
        return period.carrying(
                known == null || known.value() <= 0 ? null : known.between(probes, settings.element()),
                probes,
                from,
                settings);
    }

    /** With the fit of the weeks before an hour as its reference, if that is better. */
    private Period refitted(Period period, long end) {
        Probes probes = period.probes();
        long origin = period.origin().hour();
        if (probes == null) {
            return period;
        }
        ProbeHours hours = ProbeHours.of(history.between(Math.max(origin, end - REFERENCE_HOURS), end), probes);
        ReferenceFit reference = ReferenceFit.best(period.reference(), hours, settings, period.factors());
        ReferenceFit current = period.reference();
        if (reference == null || reference.equals(current)) {
            return period;
        }
        if (current != null && deviance(period, current, end) < deviance(period, reference, end)) {
            return period.with(current.outlasting(reference), period.pool(), period.estimate());
        }
        boolean young = period.pool().hour() - origin <= LONGEST_REPOOLED_HOURS;
        Period again = period.with(reference, young ? period.origin() : period.pool(), period.estimate());
        while (again.pool().hour() < period.pool().hour()) {
            again = pooled(again, Math.min(period.pool().hour(), again.pool().hour() + COMPARED_HOURS));
        }
        return again;
    }

    /** Two weeks can favour the wrong construction by chance, so two references are judged by how they foretell several. */
    private double deviance(Period period, ReferenceFit reference, long end) {
        Pool none = Pool.empty(Math.max(period.origin().hour(), end - COMPARED_HOURS));
        CoefficientFilter filter = filtered(period.with(reference, none, null), end);
        return filter == null ? 0 : filter.deviance();
    }

    /** With the hours up to one taken into its pool, and no search for a change. */
    private Period pooled(Period period, long until) {
        CoefficientFilter filter = filtered(period, until);
        return filter == null
                ? period.with(period.reference(), period.pool().unchangedUntil(until), period.estimate())
                : period.with(period.reference(), filter.pool(until), filter.estimateWithBudget());
    }

    /** The filter once it has taken in the hours from the period's pool up to one; null if none of them counts. */
    private @Nullable CoefficientFilter filtered(Period period, long until) {
        CoefficientFilter filter = filter(period, until);
        for (long start = period.pool().hour();
                filter != null && start < until;
                start = Hours.check(start) + Hours.CHECK) {
            long[] counting = filter.counting(start, Math.min(until, Hours.check(start) + Hours.CHECK));
            if (counting.length > 0) {
                filter.predict(counting[0]);
                Arrays.stream(counting).forEach(filter::update);
            }
        }
        return filter;
    }

    private Result search(Period period, long poolUntil, long end) {
        Pool pool = period.pool().unchangedUntil(poolUntil);
        Conductance estimate = period.estimate();
        List<Check> checks = new ArrayList<>();
        CoefficientFilter filter = filter(period, end);
        StepSearch search = new StepSearch(period.pool().lastCounted());
        Map<Long, CoefficientFilter> atOnsets = new HashMap<>();
        boolean confirmed = false;
        for (long start = period.pool().hour(), check; filter != null && start < end && !confirmed; start = check) {
            check = Math.min(end, Hours.check(start) + Hours.CHECK);
            long[] counting = filter.counting(start, check);
            if (counting.length > 0) {
                search.predict(filter.predict(counting[0]));
                if (filter.flow().hours() >= StepSearch.LEAST_HOURS_BEFORE) {
                    atOnsets.put(counting[0], filter.copy());
                    search.begin(counting[0], filter.flow().hours(), filter.scatter(), filter.size());
                }
                for (long hour : counting) {
                    search.update(hour, filter.update(hour));
                }
            }
            if (check == poolUntil) {
                pool = filter.pool(poolUntil);
            }
            if (check > period.checked() || check == end) {
                StepSearch.Step step = search.likeliest(filter.conductance());
                if (step != null
                        && (step.probability() < SUSPECTED
                                || !ChangeAlert.isLargeEnough(step, filter.probes(), settings)
                                || filter.wall().fluxAfter(step, check) < LEAST_FLUX)) {
                    step = null;
                }
                confirmed = step != null && step.probability() >= CERTAIN && step.lasting() && check >= confirmFrom;
                CoefficientFilter sound = step == null ? filter : Objects.requireNonNull(atOnsets.get(step.hour()));
                estimate = confirmed || check == end ? sound.estimateWithBudget() : sound.estimate();
                checks.add(new Check(check, estimate, step, confirmed));
            }
        }
        Period after = period.with(period.reference(), pool, estimate).checkedUntil(end);
        return new Result(filter == null ? after : after.withFactors(filter.factors()), checks);
    }

    /** For the hours from the period's pool up to one; null if none of them counts. */
    private @Nullable CoefficientFilter filter(Period period, long end) {
        Probes probes = period.probes();
        ReferenceFit reference = period.reference();
        long from = period.pool().hour();
        if (probes == null || reference == null || from >= end) {
            return null;
        }
        ProbeHours hours = ProbeHours.of(history.between(Math.max(period.start(), from - LEAD_HOURS), end), probes);
        LinearisedWall wall =
                hours.countedFrom(from) == 0 ? null : LinearisedWall.of(hours, reference, settings, period.factors());
        return wall == null ? null : new CoefficientFilter(wall, period.pool());
    }
}
