package io.wallflux.thermal.monitoring;

import io.wallflux.thermal.series.Channel;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Turns hourly means into the terms of a linear model of any wall, whatever its build:
 *
 * <pre>q = K·(Ti − Te) + Σ a·(T − lagged T) + Σ b·exp(−t/τ)</pre>
 *
 * <p>K is the conductance between the probes. The first sum, over both sides and several lags, is the heat going into
 * storage, and is zero in a steady state. The second is the wall's unknown state at the start. An instance carries the
 * lagged temperatures from hour to hour.
 */
final class Terms {
    /** The time constants of the lags, hours. Each is about three times the last, so together they fit any between. */
    private static final double[] LAG_HOURS = {1.2, 3.5, 11, 33};

    private static final int LAGS = LAG_HOURS.length;

    static final int FLUX = 0;
    static final int DIFFERENCE = 1;
    static final int INSIDE = 2;
    static final int OUTSIDE = INSIDE + 1 + LAGS;
    static final int INITIAL = OUTSIDE + 1 + LAGS;

    /** Two terms that a test for a change fills in; they are zero otherwise. */
    static final int SHIFT = INITIAL + LAGS - 1;

    static final int TRANSITION = SHIFT + 1;
    static final int COUNT = TRANSITION + 1;
    static final int ROW_HOURS = 3;

    /** Below this difference, offsets of the probes and sun on the wall outweigh the heat that passes. */
    private static final double LEAST_KELVIN = 5;

    private static final int LONGEST_SETTLING_HOURS = 48;
    private static final int SETTLING_PER_MISSING_HOUR = 3;

    /** How large the storage terms of the plate's own side get in dense masonry, W/m²K: the next hour's, then the lags'. */
    private static final double[] NEAR_SDS = {10, 10, 6, 4, 2};

    /** Likewise for the initial state, W/m². */
    private static final double[] INITIAL_SDS = {10, 6, 3};

    private final double[][] lagged = new double[2][LAGS];
    private int age;
    private int unsettled = ROW_HOURS;

    /** The means of the terms over the three hours from one. */
    record Row(long hour, double[] terms) {}

    /** The prior standard deviation of each coefficient. A wall's conductance bounds what reaches it from the far side. */
    static double[] priorSds(Channel plate, double roughConductance) {
        double[] sds = new double[COUNT];
        Arrays.fill(sds, Double.POSITIVE_INFINITY);
        Arrays.fill(sds, INSIDE, INITIAL, roughConductance);
        Arrays.fill(sds, SHIFT, COUNT, 10 * (1 + roughConductance));
        System.arraycopy(NEAR_SDS, 0, sds, plate == Channel.Q_INT ? INSIDE : OUTSIDE, NEAR_SDS.length);
        System.arraycopy(INITIAL_SDS, 0, sds, INITIAL, INITIAL_SDS.length);
        return sds;
    }

    Terms copy() {
        Terms copy = new Terms();
        copy.lagged[0] = lagged[0].clone();
        copy.lagged[1] = lagged[1].clone();
        copy.age = age;
        copy.unsettled = unsettled;
        return copy;
    }

    /** Moves on through some hours, and gives the rows that are whole and informative. It looks one hour ahead. */
    List<Row> advance(Hours hours, long from, long to) {
        List<Row> rows = new ArrayList<>();
        double[] sums = new double[COUNT];
        int counted = 0;
        for (long hour = from; hour < to; hour++) {
            counted += step(hours, hour, sums) ? 1 : 0;
            if (Math.floorMod(hour + 1, ROW_HOURS) == 0) {
                if (counted == ROW_HOURS) {
                    rows.add(new Row(hour + 1 - ROW_HOURS, sums));
                }
                sums = new double[COUNT];
                counted = 0;
            }
        }
        return rows;
    }

    private boolean step(Hours hours, long hour, double[] sums) {
        if (!hours.has(hour)) {
            // The lags stand still through a gap, and are wrong after it until they have settled again.
            if (age > 0) {
                age++;
                unsettled = Math.min(LONGEST_SETTLING_HOURS, unsettled + SETTLING_PER_MISSING_HOUR);
            }
            return false;
        }
        for (int side = 0; side < 2; side++) {
            double now = hours.get(hour, side);
            int offset = side == Hours.INSIDE ? INSIDE : OUTSIDE;
            sums[offset] += (hours.get(hour + 1, side) - now) / ROW_HOURS;
            for (int k = 0; k < LAGS; k++) {
                lagged[side][k] = age == 0 ? now : lagged[side][k];
                sums[offset + 1 + k] += (now - lagged[side][k]) / ROW_HOURS;
                lagged[side][k] += (now - lagged[side][k]) / (LAG_HOURS[k] + 0.5);
            }
        }
        for (int k = 1; k < LAGS; k++) {
            sums[INITIAL + k - 1] += age > 20 * LAG_HOURS[k] ? 0 : Math.exp(-age / LAG_HOURS[k]) / ROW_HOURS;
        }
        sums[FLUX] += hours.get(hour, Hours.FLUX) / ROW_HOURS;
        sums[DIFFERENCE] += (hours.get(hour, Hours.INSIDE) - hours.get(hour, Hours.OUTSIDE)) / ROW_HOURS;
        age++;
        if (unsettled > 0) {
            unsettled--;
            return false;
        }
        double slowDifference = lagged[Hours.INSIDE][LAGS - 1] - lagged[Hours.OUTSIDE][LAGS - 1];
        return hours.has(hour + 1) && Math.abs(slowDifference) >= LEAST_KELVIN;
    }

    void write(ByteBuffer out) {
        out.putInt(age).putInt(unsettled);
        for (double[] side : lagged) {
            for (double value : side) {
                out.putDouble(value);
            }
        }
    }

    void read(ByteBuffer in) {
        age = in.getInt();
        unsettled = in.getInt();
        for (double[] side : lagged) {
            for (int k = 0; k < LAGS; k++) {
                side[k] = in.getDouble();
            }
        }
    }
}
