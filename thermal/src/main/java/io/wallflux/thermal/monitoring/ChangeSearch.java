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
    private static final int DAY_ROWS = 24 / Terms.ROW_HOURS;
    private static final double LAST_DAY_FACTOR = 1.7;
    private static final double LEAST_DEVIATIONS = 3.5;

    /** Wind and moisture move a sound wall's conductance by about this fraction, however long it is measured. */
    private static final double NATURAL_DRIFT = 0.02;

    /** Beyond this fraction the storage terms change too, so the days since are fitted alone for the size. */
    private static final double LARGE = 0.35;

    private final Level level;
    private final long now;
    private final boolean recovering;
    private final List<Row> rows;

    /**
     * A difference that chance does not explain. Conductances are between the probes, W/m²K.
     *
     * @param earliest the end of the last informative hour before {@code hour}
     * @param lasting whether it has lasted for days and still does
     */
    record Shift(long earliest, long hour, double before, double after, double afterSd, boolean lasting) {}

    private ChangeSearch(Level level, long now, boolean recovering) {
        this.level = level;
        this.now = now;
        this.recovering = recovering;
        rows = level.recent(now);
    }

    /**
     * The likeliest shift in the data up to an hour; null if there is none.
     *
     * @param recovering whether the wall has lately changed, so that drying is likelier than sun
     */
    static @Nullable Shift at(Level level, long now, boolean recovering) {
        ChangeSearch search = new ChangeSearch(level, now, recovering);
        int row = search.likeliestRow();
        return row < 0 ? null : search.from(row);
    }

    /** The row from which a step in the conductance explains most of the residuals, by the Frisch-Waugh theorem. */
    private int likeliestRow() {
        Regression steady = rows.isEmpty() ? null : regress(level.folded(), rows);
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
        boolean old = (rows.size() - row) * Terms.ROW_HOURS >= LEAST_HOURS_AFTER;
        Regression fit = split(row, old ? row + DAY_ROWS : row);
        if (fit == null) {
            return null;
        }
        double before = fit.coefficient(Terms.DIFFERENCE);
        double step = fit.coefficient(Terms.SHIFT);
        // An error in the temperature difference weighs more in mild weather, and so mimics a step.
        double perKelvin = new Moments().plus(rows.subList(row, rows.size())).perKelvin();
        double milder = perKelvin - level.folded().plus(rows.subList(0, row)).perKelvin();
        double harmless = before * Math.hypot(NATURAL_DRIFT, level.rig.unseenKelvin() * milder);
        if (!(Math.abs(step) >= LEAST_DEVIATIONS * Math.hypot(fit.sd(Terms.SHIFT), harmless))) {
            return null;
        }
        double asIfWarmerOutside = -step / before / perKelvin;
        if (!recovering && asIfWarmerOutside > 0 && asIfWarmerOutside < 2 * level.rig.unseenKelvin()) {
            // A sunny spell does the same.
            return null;
        }
        // A last day far below the step shows a disturbance that has passed; one far above it, a change still to date.
        Regression lastDay = old ? split(row, rows.size() - DAY_ROWS) : null;
        double share = lastDay == null ? 0 : lastDay.coefficient(Terms.SHIFT) / step;
        boolean lasting = share >= 1 / LAST_DAY_FACTOR && share <= LAST_DAY_FACTOR;
        int onset = lasting ? onset(row, step) : row;
        long hour = rows.get(onset).hour();
        long earliest = (onset > 0 ? rows.get(onset - 1).hour() : level.folded().lastHour) + Terms.ROW_HOURS;
        if (lasting && Math.abs(step / before) > LARGE) {
            Regression former = upTo(onset);
            Regression latter = regress(new Moments(), level.restartedAt(hour).recent(now));
            if (former != null && latter != null) {
                return new Shift(
                        earliest,
                        hour,
                        former.coefficient(Terms.DIFFERENCE),
                        latter.coefficient(Terms.DIFFERENCE),
                        latter.sd(Terms.DIFFERENCE),
                        true);
            }
        }
        return new Shift(earliest, hour, before, before + step, fit.sd(Terms.SHIFT), lasting);
    }

    /** A heavy wall takes a day or two to follow a change, which began where the flux first left its old course. */
    private int onset(int row, double step) {
        int first = Math.max(0, row - 2 * DAY_ROWS);
        Regression former = upTo(first);
        int onset = row;
        while (former != null && onset > first) {
            double[] terms = rows.get(onset - 1).terms();
            if (former.residual(terms) * Math.signum(step * terms[Terms.DIFFERENCE]) < 3 * former.scatter()) {
                break;
            }
            onset--;
        }
        return onset;
    }

    private @Nullable Regression upTo(int row) {
        boolean enough = level.folded().hours() + row * Terms.ROW_HOURS >= LEAST_BASELINE_HOURS;
        return enough ? regress(level.folded(), rows.subList(0, row)) : null;
    }

    private @Nullable Regression regress(Moments earlier, List<Row> later) {
        return Regression.of(earlier.plus(later), level.rig.plate());
    }

    /** A fit with one conductance before a row, another from a later row on, and a third in between. */
    private @Nullable Regression split(int changed, int settled) {
        List<Row> marked = new ArrayList<>(rows.subList(0, changed));
        for (int i = changed; i < rows.size(); i++) {
            double[] terms = rows.get(i).terms().clone();
            terms[i < settled ? Terms.TRANSITION : Terms.SHIFT] = terms[Terms.DIFFERENCE];
            marked.add(new Row(rows.get(i).hour(), terms));
        }
        return regress(level.folded(), marked);
    }
}
