package io.wallflux.thermal.monitoring;

import io.wallflux.thermal.series.Channel;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Turns hourly means into the regressors of a linear model of any wall, whatever its build:
 *
 * <pre>q = K·(Ti − Te) + Σ a·(T − lagged T) + Σ b·exp(−t/τ)</pre>
 *
 * <p>K is the conductance between the probes. The first sum, over both sides and several lags, is the heat going into
 * storage, and is zero in a steady state. The second is the wall's unknown state at the start. An instance carries the
 * lagged temperatures from hour to hour.
 */
final class Regressors {
    /** The time constants of the lags, hours. Each is about three times the last, so together they fit any between. */
    private static final double[] LAG_HOURS = {1.2, 3.5, 11, 33};

    private static final int LAGS = LAG_HOURS.length;

    // Positions in a row. Stored cross products are in this order.
    static final int FLUX = 0;
    static final int DIFFERENCE = 1;
    static final int INSIDE = 2;
    static final int OUTSIDE = INSIDE + 1 + LAGS;
    static final int INITIAL = OUTSIDE + 1 + LAGS;

    static final int SHIFT = INITIAL + LAGS - 1; // ΔT after a change, in a test for one. Otherwise zero.
    static final int TRANSITION = SHIFT + 1; // Likewise, ΔT while the wall follows the change.
    static final int COUNT = TRANSITION + 1;

    static final int ROW_HOURS = 3; // Averages out what is quicker than the shortest lag, and resolves a day.

    // Judgements. Below 5 K, offsets of the probes and sun on the wall are a large part of the difference. A lag that
    // missed h hours recovers in a few times h, and two days are longer than the slowest lag.
    private static final double LEAST_KELVIN = 5;
    private static final int SETTLING_PER_MISSING_HOUR = 3;
    private static final int LONGEST_SETTLING_HOURS = 48;

    // Prior standard deviations, wide enough for dense masonry, and fitted to simulated walls. For storage on the
    // plate's side, W/m²K: the next hour's rise, then each lag. For the initial state, W/m²: each lag but the first.
    private static final double[] PLATE_SIDE_SDS = {10, 10, 6, 4, 2};
    private static final double[] INITIAL_SDS = {10, 6, 3};

    private final double[][] lagged = new double[2][LAGS];
    private int hoursSinceStart;
    private int hoursToSettle = ROW_HOURS;

    /** The means of the terms over the three hours that start at {@code hour}. */
    record RegressionRow(long hour, double[] terms) {
        long day() {
            return Math.floorDiv(hour, 24);
        }
    }

    /** Prior standard deviations: flat for K, about K for the far side, which K bounds, and vague for a shift. */
    static double[] priorSds(Channel plate, double roughConductance) {
        double[] sds = new double[COUNT];
        Arrays.fill(sds, Double.POSITIVE_INFINITY);
        Arrays.fill(sds, INSIDE, INITIAL, roughConductance);
        Arrays.fill(sds, SHIFT, COUNT, 10 * (1 + roughConductance));
        System.arraycopy(PLATE_SIDE_SDS, 0, sds, plate == Channel.Q_INT ? INSIDE : OUTSIDE, PLATE_SIDE_SDS.length);
        System.arraycopy(INITIAL_SDS, 0, sds, INITIAL, INITIAL_SDS.length);
        return sds;
    }

    Regressors copy() {
        Regressors copy = new Regressors();
        copy.lagged[0] = lagged[0].clone();
        copy.lagged[1] = lagged[1].clone();
        copy.hoursSinceStart = hoursSinceStart;
        copy.hoursToSettle = hoursToSettle;
        return copy;
    }

    /** Advances the lags through some hours, and gives the rows whose hours all count. It reads one hour ahead. */
    List<RegressionRow> advance(HourlyMeans hours, long from, long to) {
        List<RegressionRow> rows = new ArrayList<>();
        double[] sums = new double[COUNT];
        int counted = 0;
        for (long hour = from; hour < to; hour++) {
            counted += step(hours, hour, sums) ? 1 : 0;
            if (Math.floorMod(hour + 1, ROW_HOURS) == 0) {
                if (counted == ROW_HOURS) {
                    rows.add(new RegressionRow(hour + 1 - ROW_HOURS, sums));
                }
                sums = new double[COUNT];
                counted = 0;
            }
        }
        return rows;
    }

    private boolean step(HourlyMeans hours, long hour, double[] sums) {
        if (!hours.has(hour)) {
            // The lags stand still through a gap, and are wrong after it until they have settled again.
            if (hoursSinceStart > 0) {
                hoursSinceStart++;
                hoursToSettle = Math.min(LONGEST_SETTLING_HOURS, hoursToSettle + SETTLING_PER_MISSING_HOUR);
            }
            return false;
        }
        for (int side = 0; side < 2; side++) {
            double now = hours.get(hour, side);
            int offset = side == HourlyMeans.INSIDE ? INSIDE : OUTSIDE;
            sums[offset] += (hours.get(hour + 1, side) - now) / ROW_HOURS;
            for (int k = 0; k < LAGS; k++) {
                lagged[side][k] = hoursSinceStart == 0 ? now : lagged[side][k];
                sums[offset + 1 + k] += (now - lagged[side][k]) / ROW_HOURS;
                lagged[side][k] += (now - lagged[side][k]) / (LAG_HOURS[k] + 0.5);
            }
        }
        for (int k = 1; k < LAGS; k++) {
            sums[INITIAL + k - 1] += Math.exp(-hoursSinceStart / LAG_HOURS[k]) / ROW_HOURS;
        }
        sums[FLUX] += hours.get(hour, HourlyMeans.FLUX) / ROW_HOURS;
        sums[DIFFERENCE] += (hours.get(hour, HourlyMeans.INSIDE) - hours.get(hour, HourlyMeans.OUTSIDE)) / ROW_HOURS;
        hoursSinceStart++;
        if (hoursToSettle > 0) {
            hoursToSettle--;
            return false;
        }
        double slowDifference = lagged[HourlyMeans.INSIDE][LAGS - 1] - lagged[HourlyMeans.OUTSIDE][LAGS - 1];
        return hours.has(hour + 1) && Math.abs(slowDifference) >= LEAST_KELVIN;
    }

    void write(ByteBuffer out) {
        out.putInt(hoursSinceStart).putInt(hoursToSettle);
        for (double[] side : lagged) {
            for (double value : side) {
                out.putDouble(value);
            }
        }
    }

    void read(ByteBuffer in) {
        hoursSinceStart = in.getInt();
        hoursToSettle = in.getInt();
        for (double[] side : lagged) {
            for (int k = 0; k < LAGS; k++) {
                side[k] = in.getDouble();
            }
        }
    }
}
