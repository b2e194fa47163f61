package io.wallflux.thermal.conduction;

/**
 * A wall as independent decaying modes x, driven by its two boundary temperatures T and seen through its two fluxes q:
 *
 * <pre>
 * x[t+1][k] = decay[k]·x[t][k] + Σs (fromOld[s][k]·T[s][t] + fromNew[s][k]·T[s][t+1])
 * q[f][t]   = Σk toFlux[f][k]·x[t][k] + Σs direct[f][s]·T[s][t]
 * </pre>
 *
 * <p>Sides s and faces f are {@link #INSIDE} and {@link #OUTSIDE}. Both fluxes are positive from inside to outside,
 * in W/m². The arrays are shared, not copied: never change them.
 */
public record ModalSystem(
        double[] decay, double[][] fromOld, double[][] fromNew, double[][] toFlux, double[][] direct) {
    public static final int INSIDE = 0;
    public static final int OUTSIDE = 1;

    public int modes() {
        return decay.length;
    }

    /**
     * The fluxes, by face and sample.
     *
     * @param initial the modes at the first sample
     * @param temperatures by side and sample, with no gaps
     */
    public double[][] respond(double[] initial, double[][] temperatures) {
        double[] inside = temperatures[INSIDE];
        double[] outside = temperatures[OUTSIDE];
        double[] x = initial.clone();
        double[][] fluxes = new double[2][inside.length];
        for (int t = 0; t < inside.length; t++) {
            int next = Math.min(t + 1, inside.length - 1);
            double inner = direct[INSIDE][INSIDE] * inside[t] + direct[INSIDE][OUTSIDE] * outside[t];
            double outer = direct[OUTSIDE][INSIDE] * inside[t] + direct[OUTSIDE][OUTSIDE] * outside[t];
            for (int k = 0; k < x.length; k++) {
                inner += toFlux[INSIDE][k] * x[k];
                outer += toFlux[OUTSIDE][k] * x[k];
                x[k] = decay[k] * x[k]
                        + (fromOld[INSIDE][k] * inside[t] + fromOld[OUTSIDE][k] * outside[t])
                        + (fromNew[INSIDE][k] * inside[next] + fromNew[OUTSIDE][k] * outside[next]);
            }
            fluxes[INSIDE][t] = inner;
            fluxes[OUTSIDE][t] = outer;
        }
        return fluxes;
    }

    /** What an initial state alone adds to the fluxes: its regressor, since it enters linearly. */
    public double[][] relax(double[] initial, int samples) {
        double[][] fluxes = new double[2][samples];
        for (int k = 0; k < initial.length; k++) {
            // Stopping early keeps the loop clear of subnormal numbers, which are slow.
            double negligible = 1e-18 * Math.abs(initial[k]);
            double x = initial[k];
            for (int t = 0; t < samples && Math.abs(x) > negligible; t++) {
                fluxes[INSIDE][t] += toFlux[INSIDE][k] * x;
                fluxes[OUTSIDE][t] += toFlux[OUTSIDE][k] * x;
                x *= decay[k];
            }
        }
        return fluxes;
    }
}
