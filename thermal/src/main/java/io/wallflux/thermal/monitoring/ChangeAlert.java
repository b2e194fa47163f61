package io.wallflux.thermal.monitoring;

import io.wallflux.thermal.monitoring.Alert.Kind;
import io.wallflux.thermal.monitoring.ChangePointSearch.Shift;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The alert {@code resistance-changed}. It is cleared when the wall is as it was, or when its new value is a month old. */
final class ChangeAlert {
    // Judgements. A change is worth a visit at twice ISO 9869's 5 % for agreement, and is over once back within 5 %
    // for five days. After a month it is the wall's new state.
    private static final double LEAST_CHANGE = 0.1;
    private static final double AS_BEFORE = 0.05;
    private static final int AS_BEFORE_DAYS = 5;
    private static final long ACCEPTED_AFTER_HOURS = 30 * 24;

    /** Keeps R positive where the conventional surface resistances are nearly all of the whole, as in single glazing. */
    private static final double LARGEST_SURFACE_SHARE = 0.8;

    private boolean open;
    private boolean rose;
    private double formerR;
    private long began;
    private long lastMoved;

    /** Whether a shift is large enough to act on, given the surface resistances between the probes. */
    static boolean isLargeEnough(Shift shift, double surfaces) {
        return shift.before() * shift.after() <= 0
                || Math.abs(resistance(shift.after(), surfaces) / resistance(shift.before(), surfaces) - 1)
                        >= LEAST_CHANGE;
    }

    boolean isOpen() {
        return open;
    }

    void changed(Shift shift, double surfaces, long now, List<Alert> alerts) {
        if (shift.before() <= 0 || shift.after() < -shift.before() / 2) {
            return; // K is nearer to −K than to zero: a plate was turned over, which says nothing about the wall.
        }
        boolean measurable = shift.after() > 2 * shift.afterSd(); // Else K may be zero, and R = 1/K has no bound.
        double r = measurable ? resistance(shift.after(), surfaces) : Double.POSITIVE_INFINITY;
        lastMoved = shift.hour();
        if (open) {
            double change = r / formerR - 1;
            if (Math.abs(change) < LEAST_CHANGE || (change > 0) == rose) {
                // On its way back or further the same way: review() tells which, once the new value is known.
                return;
            }
            clear(now, "The resistance has changed again, the other way.", null, alerts);
        }
        open = true;
        formerR = resistance(shift.before(), surfaces);
        rose = shift.after() < shift.before();
        began = shift.hour();
        String size = measurable
                ? String.format(
                        Locale.ROOT,
                        "%s by about %.0f %%, from %.3g to %.3g m²K/W,",
                        rose ? "rose" : "fell",
                        100 * Math.abs(r / formerR - 1),
                        formerR,
                        r)
                : String.format(Locale.ROOT, "rose from %.3g m²K/W, by more than can be measured yet,", formerR);
        String date = shift.hour() - shift.earliest() > 48
                ? "between " + AlertTimes.date(HourlyMeans.instant(shift.earliest())) + " and "
                : "around ";
        String message = "The resistance " + size + " " + date + AlertTimes.date(HourlyMeans.instant(began))
                + (rose
                        ? ". The wall may have been insulated or have dried, or the plate may have come loose."
                                + " A heavy wall takes a week or more to show all of such a change."
                        : ". The wall may be wet, or its insulation damaged.");
        alerts.add(alert(now, message, measurable ? r / formerR - 1 : null));
    }

    /** Looks at an open alert in the light of the estimate since the last change. */
    void review(@Nullable LongRun since, long now, List<Alert> alerts) {
        Double r = since == null ? null : since.r().value();
        Double change = r == null ? null : r / formerR - 1;
        if (change != null && since != null && since.days() >= AS_BEFORE_DAYS && Math.abs(change) <= AS_BEFORE) {
            clear(now, "The resistance is within 5 % of its former value again.", change, alerts);
        } else if (now - lastMoved >= ACCEPTED_AFTER_HOURS) {
            String message = r == null
                    ? "The change is 30 days old, and the wall is now followed from its new state."
                    : String.format(
                            Locale.ROOT,
                            "The resistance has stayed at %.3g m²K/W, against %.3g before, for 30 days."
                                    + " The wall is now followed from this value.",
                            r,
                            formerR);
            clear(now, message, change, alerts);
        }
    }

    private void clear(long now, String message, @Nullable Double change, List<Alert> alerts) {
        open = false;
        alerts.add(alert(now, message, change));
    }

    /** Raised or cleared, as the alert now stands. */
    private Alert alert(long now, String message, @Nullable Double change) {
        Instant since = HourlyMeans.instant(began);
        return new Alert(HourlyMeans.instant(now), Kind.RESISTANCE_CHANGED, open, message, null, change, since);
    }

    private static double resistance(double conductance, double surfaces) {
        double between = 1 / Math.abs(conductance);
        return between - Math.min(surfaces, LARGEST_SURFACE_SHARE * between);
    }

    void write(ByteBuffer out) {
        WorkingState.putFlag(out, open);
        WorkingState.putFlag(out, rose).putDouble(formerR).putLong(began).putLong(lastMoved);
    }

    void read(ByteBuffer in) {
        open = WorkingState.flag(in);
        rose = WorkingState.flag(in);
        formerR = in.getDouble();
        began = in.getLong();
        lastMoved = in.getLong();
    }
}
