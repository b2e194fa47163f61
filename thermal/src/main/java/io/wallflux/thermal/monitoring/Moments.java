package io.wallflux.thermal.monitoring;

import io.wallflux.thermal.monitoring.Terms.Row;
import java.nio.ByteBuffer;
import java.util.List;
import org.ejml.data.DMatrixRMaj;

/**
 * All that a regression needs of any number of rows: the sums of products of their terms. The same sums over daily
 * means show how much whole days stray, which rows that are taken as independent would understate.
 */
final class Moments {
    final DMatrixRMaj ofRows = new DMatrixRMaj(Terms.COUNT, Terms.COUNT);
    final DMatrixRMaj ofDays = new DMatrixRMaj(Terms.COUNT, Terms.COUNT);
    int rows;
    int days;
    double differenceSum;
    long lastHour;

    /** These moments and those of some later rows, which must start on a new UTC day. */
    Moments plus(List<Row> later) {
        Moments sum = new Moments();
        sum.ofRows.setTo(ofRows);
        sum.ofDays.setTo(ofDays);
        sum.rows = rows + later.size();
        sum.days = days;
        sum.differenceSum = differenceSum;
        sum.lastHour = later.isEmpty() ? lastHour : later.get(later.size() - 1).hour();
        double[] day = new double[Terms.COUNT];
        int rowsOfDay = 0;
        for (int i = 0; i < later.size(); i++) {
            double[] terms = later.get(i).terms();
            addProducts(sum.ofRows, terms, 1);
            sum.differenceSum += terms[Terms.DIFFERENCE];
            for (int k = 0; k < day.length; k++) {
                day[k] += terms[k];
            }
            rowsOfDay++;
            if (i + 1 == later.size() || dayOf(later.get(i + 1)) != dayOf(later.get(i))) {
                addProducts(sum.ofDays, day, 1.0 / rowsOfDay);
                sum.days++;
                day = new double[Terms.COUNT];
                rowsOfDay = 0;
            }
        }
        return sum;
    }

    double hours() {
        return (double) rows * Terms.ROW_HOURS;
    }

    /** The fraction by which an error of 1 K in the temperature difference moves the conductance. */
    double perKelvin() {
        return differenceSum / ofRows.get(Terms.DIFFERENCE, Terms.DIFFERENCE);
    }

    void write(ByteBuffer out) {
        out.putInt(rows).putInt(days).putDouble(differenceSum).putLong(lastHour);
        for (int i = 0; i < Terms.SHIFT; i++) {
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
        for (int i = 0; i < Terms.SHIFT; i++) {
            for (int j = 0; j <= i; j++) {
                for (DMatrixRMaj sums : List.of(ofRows, ofDays)) {
                    sums.set(i, j, in.getDouble());
                    sums.set(j, i, sums.get(i, j));
                }
            }
        }
    }

    private static long dayOf(Row row) {
        return Math.floorDiv(row.hour(), 24);
    }

    private static void addProducts(DMatrixRMaj sums, double[] terms, double weight) {
        for (int i = 0; i < terms.length; i++) {
            for (int j = 0; j < terms.length; j++) {
                sums.data[i * terms.length + j] += terms[i] * terms[j] * weight;
            }
        }
    }
}
