package io.wallflux.thermal.monitoring;

import io.wallflux.thermal.monitoring.Regressors.RegressionRow;
import java.nio.ByteBuffer;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.mult.VectorVectorMult_DDRM;

/**
 * The sufficient statistics of a regression: Σ x·xᵀ over rows, and Σ n·x̄·x̄ᵀ over the means x̄ of days with n rows. The
 * second gives the residual variance of whole days, which rows that are taken as independent would understate.
 */
final class CrossProducts {
    final DMatrixRMaj ofRows = new DMatrixRMaj(Regressors.COUNT, Regressors.COUNT);
    final DMatrixRMaj ofDays = new DMatrixRMaj(Regressors.COUNT, Regressors.COUNT);
    int rows;
    int days;
    double differenceSum;
    long lastHour;

    /** These sums and those of some later rows, which must start on a new UTC day. */
    CrossProducts plus(List<RegressionRow> later) {
        CrossProducts sum = new CrossProducts();
        sum.ofRows.setTo(ofRows);
        sum.ofDays.setTo(ofDays);
        sum.rows = rows + later.size();
        sum.days = days;
        sum.differenceSum = differenceSum;
        sum.lastHour = later.isEmpty() ? lastHour : later.get(later.size() - 1).hour();
        DMatrixRMaj day = new DMatrixRMaj(Regressors.COUNT, 1);
        int rowsOfDay = 0;
        for (int i = 0; i < later.size(); i++) {
            DMatrixRMaj terms =
                    DMatrixRMaj.wrap(Regressors.COUNT, 1, later.get(i).terms());
            VectorVectorMult_DDRM.rank1Update(1, sum.ofRows, terms, terms);
            sum.differenceSum += terms.get(Regressors.DIFFERENCE);
            CommonOps_DDRM.addEquals(day, terms);
            rowsOfDay++;
            if (i + 1 == later.size() || later.get(i + 1).day() != later.get(i).day()) {
                VectorVectorMult_DDRM.rank1Update(1.0 / rowsOfDay, sum.ofDays, day, day);
                sum.days++;
                day.zero();
                rowsOfDay = 0;
            }
        }
        return sum;
    }

    double hours() {
        return (double) rows * Regressors.ROW_HOURS;
    }

    /** ΣΔT / ΣΔT²: the fraction by which an error of 1 K in the temperature difference moves the conductance. */
    double perKelvin() {
        return differenceSum / ofRows.get(Regressors.DIFFERENCE, Regressors.DIFFERENCE);
    }

    void write(ByteBuffer out) {
        out.putInt(rows).putInt(days).putDouble(differenceSum).putLong(lastHour);
        for (int i = 0; i < Regressors.SHIFT; i++) {
            for (int j = 0; j <= i; j++) {
                out.putDouble(ofRows.get(i, j)).putDouble(ofDays.get(i, j));
            }
        }
    }

    void read(ByteBuffer in) {
        rows = in.getInt();
        days = in.getInt();
        differenceSum = in.getDouble();
        lastHour = in.getLong();
        for (int i = 0; i < Regressors.SHIFT; i++) {
            for (int j = 0; j <= i; j++) {
                for (DMatrixRMaj sums : List.of(ofRows, ofDays)) {
                    sums.set(i, j, in.getDouble());
                    sums.set(j, i, sums.get(i, j));
                }
            }
        }
    }
}
