package io.wallflux.thermal.monitoring;

import io.wallflux.thermal.monitoring.Regressors.RegressionRow;
import io.wallflux.thermal.numerics.Vectors;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Tests whether a wall's conductance differs between two disjoint spans: all of its segment before some hour of the last
 * week, and the days since. The spans share the wall's storage terms, which the long first span determines; so a few
 * days suffice even for a heavy wall with one plate.
 */
final class ChangePointSearch {
    static final int LEAST_BASELINE_HOURS = 60; // About what three days leave once the lags have started.
    private static final int LEAST_HOURS_AFTER = 66; // A day of transition, and most of two to measure by.
    private static final int DAY_ROWS = 24 / Regressors.ROW_HOURS;

    // Fitted to simulated walls, other than the study's, to trade false alarms against missed changes.
    private static final double LEAST_DEVIATIONS = 3.5;
    private static final double LAST_DAY_FACTOR = 1.7;

    // Judgements, as fractions of K: how far wind and moisture move a sound wall, and a shift so large that the storage
    // terms change with it, so that the days since are fitted alone for its size.
    private static final double NATURAL_DRIFT = 0.02;
    private static final double LARGE_SHIFT = 0.35;

    private final DataSegment segment;
    private final long now;
    private final boolean recovering;
    private final List<RegressionRow> rows;

    /**
     * A difference that chance does not explain. Conductances are between the probes, W/m²K.
     *
     * @param earliest the end of the last informative hour before {@code hour}
     * @param lasting whether it has lasted for days and still does
     */
    record Shift(long earliest, long hour, double before, double after, double afterSd, boolean lasting) {}

    private ChangePointSearch(DataSegment segment, long now, boolean recovering) {
        this.segment = segment;
        this.now = now;
        this.recovering = recovering;
        rows = segment.recent(now);
    }

    /**
     * The likeliest shift in the data up to an hour; null if there is none.
     *
     * @param recovering whether the wall has lately changed, so that drying is likelier than sun
     */
    static @Nullable Shift at(DataSegment segment, long now, boolean recovering) {
        ChangePointSearch search = new ChangePointSearch(segment, now, recovering);
        int row = search.likeliestRow();
        return row < 0 ? null : search.testAt(row);
    }

    /** The row from which a step in the conductance explains most of the residuals, by the Frisch-Waugh theorem. */
    private int likeliestRow() {
        Regression steady = rows.isEmpty() ? null : regress(segment.archived(), rows);
        if (steady == null) {
            return -1;
        }
        double[] products = new double[Regressors.COUNT];
        double withResiduals = 0;
        double best = 0;
        int likeliest = -1;
        for (int i = rows.size() - 1; i >= 0; i--) {
            if (segment.archived().hours() + i * Regressors.ROW_HOURS < LEAST_BASELINE_HOURS) {
                break;
            }
            double[] terms = rows.get(i).terms();
            Vectors.add(products, terms[Regressors.DIFFERENCE], terms);
            withResiduals += steady.residual(terms) * terms[Regressors.DIFFERENCE];
            double score =
                    withResiduals * withResiduals / (products[Regressors.DIFFERENCE] - steady.explained(products));
            if (score > best) {
                best = score;
                likeliest = i;
            }
        }
        return likeliest;
    }

    private @Nullable Shift testAt(int row) {
        boolean longEnough = (rows.size() - row) * Regressors.ROW_HOURS >= LEAST_HOURS_AFTER;
        Regression fit = split(row, longEnough ? row + DAY_ROWS : row);
        if (fit == null) {
            return null;
        }
        double before = fit.coefficient(Regressors.DIFFERENCE);
        double step = fit.coefficient(Regressors.SHIFT);
        // An error in the temperature difference weighs more in mild weather, and so mimics a step.
        double perKelvin =
                new CrossProducts().plus(rows.subList(row, rows.size())).perKelvin();
        double perKelvinRise =
                perKelvin - segment.archived().plus(rows.subList(0, row)).perKelvin();
        double differenceSd = ProbePlacement.differenceSd(segment.probes);
        double systematicSd = before * Math.hypot(NATURAL_DRIFT, differenceSd * perKelvinRise);
        if (!(Math.abs(step) >= LEAST_DEVIATIONS * Math.hypot(fit.sd(Regressors.SHIFT), systematicSd))) {
            return null;
        }
        double equivalentWarming = -step / before / perKelvin;
        if (!recovering && equivalentWarming > 0 && equivalentWarming < 2 * differenceSd) {
            return null; // Sun within two standard deviations of the difference would do the same.
        }
        // A last day far below the step shows a disturbance that has passed.
        Regression lastDay = longEnough ? split(row, rows.size() - DAY_ROWS) : null;
        boolean lasting = lastDay != null && lastDay.coefficient(Regressors.SHIFT) / step >= 1 / LAST_DAY_FACTOR;
        int onset = lasting ? onset(row, step) : row;
        long hour = rows.get(onset).hour();
        long earliest = (onset > 0 ? rows.get(onset - 1).hour() : segment.archived().lastHour) + Regressors.ROW_HOURS;
        if (lasting && Math.abs(step / before) > LARGE_SHIFT) {
            Regression former = upTo(onset);
            Regression latter =
                    regress(new CrossProducts(), segment.restartedAt(hour).recent(now));
            if (former != null && latter != null) {
                double after = latter.coefficient(Regressors.DIFFERENCE);
                double afterSd = latter.sd(Regressors.DIFFERENCE);
                return new Shift(earliest, hour, former.coefficient(Regressors.DIFFERENCE), after, afterSd, true);
            }
        }
        return new Shift(earliest, hour, before, before + step, fit.sd(Regressors.SHIFT), lasting);
    }

    /** A heavy wall follows a change up to two days late, so this goes back while residuals exceed 3 sd. */
    private int onset(int row, double step) {
        int first = Math.max(0, row - 2 * DAY_ROWS);
        Regression former = upTo(first);
        int onset = row;
        while (former != null && onset > first) {
            double[] terms = rows.get(onset - 1).terms();
            if (former.residual(terms) * Math.signum(step * terms[Regressors.DIFFERENCE]) < 3 * former.residualSd()) {
                break;
            }
            onset--;
        }
        return onset;
    }

    private @Nullable Regression upTo(int row) {
        boolean enough = segment.archived().hours() + row * Regressors.ROW_HOURS >= LEAST_BASELINE_HOURS;
        return enough ? regress(segment.archived(), rows.subList(0, row)) : null;
    }

    private @Nullable Regression regress(CrossProducts earlier, List<RegressionRow> later) {
        return Regression.of(earlier.plus(later), segment.probes.plate());
    }

    /** A fit with one conductance before a row, another from a later row on, and a third in between. */
    private @Nullable Regression split(int changed, int settled) {
        List<RegressionRow> marked = new ArrayList<>(rows.subList(0, changed));
        for (int i = changed; i < rows.size(); i++) {
            double[] terms = rows.get(i).terms().clone();
            terms[i < settled ? Regressors.TRANSITION : Regressors.SHIFT] = terms[Regressors.DIFFERENCE];
            marked.add(new RegressionRow(rows.get(i).hour(), terms));
        }
        return regress(segment.archived(), marked);
    }
}
