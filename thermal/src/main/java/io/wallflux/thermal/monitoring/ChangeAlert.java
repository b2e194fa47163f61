package io.wallflux.thermal.monitoring;

import io.wallflux.thermal.series.Probes;
import io.wallflux.thermal.settings.Settings;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * An open {@code resistance-changed}. It is cleared when the wall is as it was, or when its new value is a month old.
 *
 * @param raised the alert that opened it
 * @param formerR m²K/W
 * @param lastMoved the hour of the last step, which may be a further one the same way
 */
record ChangeAlert(Alert raised, boolean rose, double formerR, long lastMoved) {
    // Judgements. A change is worth a visit at twice ISO 9869's 5 % for agreement, and is over once back within 5 %
    // for five days. After a month it is the wall's new state.
    private static final double LEAST_CHANGE = 0.1;
    private static final double AS_BEFORE = 0.05;
    private static final int AS_BEFORE_DAYS = 5;
    private static final long ACCEPTED_AFTER_HOURS = 30 * 24;

    /** Keeps R positive where the conventional surface resistances are nearly all of the whole, as in single glazing. */
    private static final double LARGEST_SURFACE_SHARE = 0.8;

    static boolean isLargeEnough(StepSearch.Step step, Probes probes, Settings settings) {
        return step.before() * step.after() <= 0 || Math.abs(size(step, probes, settings)) >= LEAST_CHANGE;
    }

    /** Whether K is nearer to −K than to zero: a plate was turned over, which says nothing about the wall. */
    static boolean isReversal(StepSearch.Step step) {
        return step.before() <= 0 || step.after() < -step.before() / 2;
    }

    /** As a signed fraction of R. */
    static double size(StepSearch.Step step, Probes probes, Settings settings) {
        return resistance(step.after(), probes, settings) / resistance(step.before(), probes, settings) - 1;
    }

    /** The alert that is open after a step, which is confirmed at an hour. Adds what that raises and clears. */
    static ChangeAlert after(
            @Nullable ChangeAlert open,
            StepSearch.Step step,
            Probes probes,
            Settings settings,
            long now,
            List<Alert> alerts) {
        boolean measurable = step.after() > 2 * step.sd(); // Else K may be zero, and R = 1/K has no bound.
        double r = measurable ? resistance(step.after(), probes, settings) : Double.POSITIVE_INFINITY;
        if (open != null) {
            double change = r / open.formerR - 1;
            if (Math.abs(change) < LEAST_CHANGE || (change > 0) == open.rose) {
                // On its way back or further the same way: reviewed() tells which, once the new value is known.
                return new ChangeAlert(open.raised, open.rose, open.formerR, step.hour());
            }
            alerts.add(open.cleared(now, "The resistance has changed again, the other way.", null));
        }
        double formerR = resistance(step.before(), probes, settings);
        boolean rose = step.after() < step.before();
        String size = measurable
                ? String.format(
                        Locale.ROOT,
                        "%s by about %.0f %%, from %.3g to %.3g m²K/W,",
                        rose ? "rose" : "fell",
                        100 * Math.abs(r / formerR - 1),
                        formerR,
                        r)
                : String.format(Locale.ROOT, "rose from %.3g m²K/W, by more than can be measured yet,", formerR);
        String date = step.hour() - step.earliest() > 2 * Hours.DAY
                ? "between " + AlertTimes.date(Hours.instant(step.earliest())) + " and "
                : "around ";
        String message = "The resistance " + size + " " + date + AlertTimes.date(Hours.instant(step.hour()))
                + (rose
                        ? ". The wall may have been insulated or have dried, or the plate may have come loose."
                                + " A heavy wall takes a week or more to show all of such a change."
                        : ". The wall may be wet, or its insulation damaged.");
        Alert alert = new Alert(
                Hours.instant(now),
                Alert.Kind.RESISTANCE_CHANGED,
                true,
                message,
                null,
                measurable ? r / formerR - 1 : null,
                Hours.instant(step.hour()));
        alerts.add(alert);
        return new ChangeAlert(alert, rose, formerR, step.hour());
    }

    /** This alert, or null if the estimate since the last change clears it. */
    @Nullable
    ChangeAlert reviewed(@Nullable LongRun since, long now, List<Alert> alerts) {
        Double r = since == null ? null : since.r().value();
        Double change = r == null ? null : r / formerR - 1;
        if (change != null && since != null && since.days() >= AS_BEFORE_DAYS && Math.abs(change) <= AS_BEFORE) {
            alerts.add(cleared(now, "The resistance is within 5 % of its former value again.", change));
            return null;
        }
        if (now - lastMoved < ACCEPTED_AFTER_HOURS) {
            return this;
        }
        String message = r == null
                ? "The change is 30 days old, and the wall is now followed from its new state."
                : String.format(
                        Locale.ROOT,
                        "The resistance has stayed at %.3g m²K/W, against %.3g before, for 30 days."
                                + " The wall is now followed from this value.",
                        r,
                        formerR);
        alerts.add(cleared(now, message, change));
        return null;
    }

    Alert cleared(long now, String message, @Nullable Double change) {
        return new Alert(
                Hours.instant(now), Alert.Kind.RESISTANCE_CHANGED, false, message, null, change, raised.since());
    }

    private static double resistance(double conductance, Probes probes, Settings settings) {
        double between = 1 / Math.abs(conductance);
        return between
                - Math.min(
                        ProbePlacement.surfaceResistance(probes, settings.element(), true),
                        LARGEST_SURFACE_SHARE * between);
    }
}
