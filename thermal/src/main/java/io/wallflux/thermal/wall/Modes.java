package io.wallflux.thermal.wall;

import static io.wallflux.thermal.wall.Sides.INSIDE;
import static io.wallflux.thermal.wall.Sides.OUTSIDE;

import org.jspecify.annotations.Nullable;

/**
 * The heat equation in a layered wall, solved with no grid. With R the resistance between the two temperatures,
 *
 * <pre>
 * τ[k]·dx[k]/dt = β[in][k]·T[in] + β[out][k]·T[out] − x[k]
 * q[in]  = (T[in] − T[out])/R + Σk β[in][k]·dx[k]/dt
 * q[out] = (T[in] − T[out])/R − Σk β[out][k]·dx[k]/dt
 * </pre>
 *
 * <p>The slowest eight modes are exact. Two more stand for all the faster ones: they make Σβ·βᵀ, the heat stored, and
 * Στ·β·βᵀ, its delay, equal their closed forms. The count is fixed, so the response is smooth in the layers.
 */
public final class Modes {
    /** Enough to give any wall's daily admittance to 0.1 %, which ConductionTest checks. */
    private static final int EXACT = 8;

    public static final int COUNT = EXACT + 2;

    /** Keeps a time constant positive where rounding leaves the fast modes no delay. */
    private static final double SHORTEST_SECONDS = 1e-3;

    private final Eigenfunctions eigenfunctions;
    private final double resistance;
    private final double[] seconds = new double[COUNT];
    private final double[][] weights = new double[2][COUNT];

    private Modes(double[] r, double[] c, @Nullable Modes like) {
        eigenfunctions = new Eigenfunctions(r, c, EXACT, like == null ? null : like.eigenfunctions);
        double omega = 0;
        for (int k = 0; k < EXACT; k++) {
            double guess = like == null ? eigenfunctions.guess(k) : 1 / Math.sqrt(like.seconds[k]);
            omega = eigenfunctions.find(k, omega, guess);
            seconds[k] = 1 / (omega * omega);
            weights[INSIDE][k] = seconds[k] / Math.sqrt(eigenfunctions.norm());
            weights[OUTSIDE][k] = -eigenfunctions.endFlux() * weights[INSIDE][k];
        }
        double[][] matrix = transferSeries(r, c);
        resistance = matrix[1][0];
        addFastModes(
                quotient(matrix[3], matrix[1]),
                quotient(new double[] {-1, 0, 0}, matrix[1]),
                quotient(matrix[0], matrix[1]));
    }

    /**
     * The modes of layers given from inside to outside.
     *
     * @param r resistances, m²K/W
     * @param c heat capacities, J/m²K; zero for a surface resistance, but not for every layer
     */
    public static Modes of(double[] r, double[] c) {
        return new Modes(r, c, null);
    }

    /** As {@link #of}, and quicker for layers that are close to this wall's. */
    public Modes near(double[] r, double[] c) {
        return new Modes(r, c, this);
    }

    public double resistance() {
        return resistance;
    }

    /** The time constant τ. The slowest mode is the first. */
    public double seconds(int mode) {
        return seconds[mode];
    }

    /** The weight β, in √(J/m²K). */
    public double weight(int side, int mode) {
        return weights[side][mode];
    }

    /** The entries A, B, C and D of the wall's transfer matrix, each as a series to the second power of s. */
    private static double[][] transferSeries(double[] r, double[] c) {
        double[][] m = {{1, 0, 0}, {0, 0, 0}, {0, 0, 0}, {1, 0, 0}};
        for (int j = 0; j < r.length; j++) {
            double x = r[j] * c[j];
            double[] diagonal = {1, x / 2, x * x / 24};
            double[] upper = {r[j], r[j] * x / 6, r[j] * x * x / 120};
            double[] lower = {0, c[j], c[j] * x / 6};
            m = new double[][] {
                products(m[0], diagonal, m[1], lower), products(m[0], upper, m[1], diagonal),
                products(m[2], diagonal, m[3], lower), products(m[2], upper, m[3], diagonal)
            };
        }
        return m;
    }

    private static double[] products(double[] a, double[] b, double[] c, double[] d) {
        return new double[] {
            a[0] * b[0] + c[0] * d[0],
            a[0] * b[1] + a[1] * b[0] + c[0] * d[1] + c[1] * d[0],
            a[0] * b[2] + a[1] * b[1] + a[2] * b[0] + c[0] * d[2] + c[1] * d[1] + c[2] * d[0]
        };
    }

    private static double[] quotient(double[] a, double[] b) {
        double constant = a[0] / b[0];
        double linear = (a[1] - constant * b[1]) / b[0];
        return new double[] {constant, linear, (a[2] - constant * b[2] - linear * b[1]) / b[0]};
    }

    /** Diagonalises together the two 2×2 moments that the exact modes leave of these admittances' series. */
    private void addFastModes(double[] inner, double[] cross, double[] outer) {
        double[] stored = {inner[1], cross[1], outer[1]};
        double[] delay = {-inner[2], -cross[2], -outer[2]};
        for (int k = 0; k < EXACT; k++) {
            double in = weights[INSIDE][k];
            double out = weights[OUTSIDE][k];
            double[] share = {in * in, in * out, out * out};
            for (int i = 0; i < 3; i++) {
                stored[i] -= share[i];
                delay[i] -= share[i] * seconds[k];
            }
        }
        double least = 1e-9 * (inner[1] + outer[1]);
        double first = Math.sqrt(Math.max(stored[0], 0) + least);
        double slope = stored[1] / (first * first);
        double second = Math.sqrt(Math.max(stored[2] - slope * stored[1], 0) + least);
        double a = delay[0] / (first * first);
        double b = (delay[1] - slope * delay[0]) / (first * second);
        double d = (delay[2] - 2 * slope * delay[1] + slope * slope * delay[0]) / (second * second);
        // The eigenvector of the larger eigenvalue, in the form that has no cancellation.
        double half = (a - d) / 2;
        double larger = Math.abs(half) + Math.sqrt(half * half + b * b);
        double length = Math.sqrt(larger * larger + b * b);
        double cos = length == 0 ? 1 : (half >= 0 ? larger : b) / length;
        double sin = length == 0 ? 0 : (half >= 0 ? b : larger) / length;
        for (int k = EXACT; k < COUNT; k++) {
            double u = k == EXACT ? cos : -sin;
            double v = k == EXACT ? sin : cos;
            double tau = a * u * u + 2 * b * u * v + d * v * v;
            seconds[k] = Math.max(SHORTEST_SECONDS, Math.min(tau, seconds[EXACT - 1]));
            weights[INSIDE][k] = first * u;
            weights[OUTSIDE][k] = slope * first * u + second * v;
        }
    }
}
