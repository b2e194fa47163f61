package io.wallflux.thermal.monitoring;

import io.wallflux.thermal.monitoring.Terms.Row;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Asks whether a wall's conductance differs between two disjoint spans: all of its level before some hour of the last
 * week, and the days since. The spans share the wall's storage terms, which the long first span pins down; so a few
 * days suffice even for a heavy wall with one plate.
 */
final class ChangeSearch {
    private static final int LEAST_BASELINE_HOURS = 60;
    private static final int LEAST_HOURS_AFTER = 66;
    private static final int TRANSITION_HOURS = 24;
    private static final int LAST_DAY_ROWS = 24 / Terms.ROW_HOURS;
    private static final double LEAST_DEVIATIONS = 4;

    /** Wind and moisture move a sound wall's conductance by about this fraction, however long it is measured. */
    private static final double NATURAL_DRIFT = 0.02;

    /** Beyond this fraction the storage terms change too, so the days since are fitted alone for the size. */
    private static final double LARGE = 0.35;

    private final Level level;
    private final long now;
    private final List<Row> rows;

    /**
     * A difference that chance does not explain. Conductances are between the probes, W/m²K.
     *
     * @param earliest the end of the last informative hour before {@code hour}
     * @param lasting whether it has lasted for days and still does
     */
    record Shift(long earliest, long hour, double before, double after, double afterSd, boolean lasting) {}

    private ChangeSearch(Level level, long now) {
        this.level = level;
        this.now = now;
        rows = level.recent(now);
    }

    /** The likeliest shift in the data up to an hour; null if there is none. */
    static @Nullable Shift at(Level level, long now) {
        ChangeSearch search = new ChangeSearch(level, now);
        int row = search.likeliestRow();
        return row < 0 ? null : search.from(row);
    }

    /** The row from which a step in the conductance explains most of the residuals, by the Frisch-Waugh theorem. */
    private int likeliestRow() {
        Regression steady = rows.isEmpty() ? null : Regression.of(level.folded().plus(rows), level.rig.plate());
        if (steady == null) {
            return -1;
        }
        double[] products = new double[Terms.COUNT];
        double withResiduals = 0;
        double best = 0;
        int likeliest = -1;
        for (int i = rows.size() - 1; i >= 0; i--) {
            if (level.folded().hours() + i * Terms.ROW_HOURS < LEAST_BASELINE_HOURS) {
                break;
            }
            double[] terms = rows.get(i).terms();
            for (int k = 0; k < products.length; k++) {
                products[k] += terms[k] * terms[Terms.DIFFERENCE];
            }
            withResiduals += steady.residual(terms) * terms[Terms.DIFFERENCE];
            double score = withResiduals * withResiduals / (products[Terms.DIFFERENCE] - steady.explained(products));
            if (score > best) {
                best = score;
                likeliest = i;
            }
        }
        return likeliest;
    }

    private @Nullable Shift from(int row) {
        long hour = rows.get(row).hour();
        boolean old = (rows.size() - row) * Terms.ROW_HOURS >= LEAST_HOURS_AFTER;
        Regression fit = split(row, old ? row + TRANSITION_HOURS / Terms.ROW_HOURS : row);
        if (fit == null) {
            return null;
        }
        double before = fit.coefficient(Terms.DIFFERENCE);
        double step = fit.coefficient(Terms.SHIFT);
        if (!(Math.abs(step) >= LEAST_DEVIATIONS * Math.hypot(fit.sd(Terms.SHIFT), NATURAL_DRIFT * before))) {
            return null;
        }
        long earliest = (row > 0 ? rows.get(row - 1).hour() : level.folded().lastHour) + Terms.ROW_HOURS;
        Regression lastDay = old ? split(row, rows.size() - LAST_DAY_ROWS) : null;
        boolean lasting = lastDay != null && lastDay.coefficient(Terms.SHIFT) / step >= 0.5;
        Regression alone = lasting && Math.abs(step / before) > LARGE
                ? Regression.of(new Moments().plus(level.restartedAt(hour).recent(now)), level.rig.plate())
                : null;
        return alone == null
                ? new Shift(earliest, hour, before, before + step, fit.sd(Terms.SHIFT), lasting)
                : new Shift(
                        earliest, hour, before, alone.coefficient(Terms.DIFFERENCE), alone.sd(Terms.DIFFERENCE), true);
    }

    /** A fit with one conductance before a row, another from a later row on, and a third in between. */
    private @Nullable Regression split(int changed, int settled) {
        List<Row> marked = new ArrayList<>(rows.subList(0, changed));
        for (int i = changed; i < rows.size(); i++) {
            double[] terms = rows.get(i).terms().clone();
            terms[i < settled ? Terms.TRANSITION : Terms.SHIFT] = terms[Terms.DIFFERENCE];
            marked.add(new Row(rows.get(i).hour(), terms));
        }
        return Regression.of(level.folded().plus(marked), level.rig.plate());
    }
}
