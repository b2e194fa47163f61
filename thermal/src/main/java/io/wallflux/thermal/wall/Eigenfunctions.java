package io.wallflux.thermal.wall;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The temperature profiles φ that decay as exp(−ω²t) in a layered wall whose boundaries are held at zero. They are
 * found by shooting from the inside: across a layer, (φ, ψ/(ω√(c/r))) turns by ω√(rc), where ψ = dφ/dr. Mode k has k
 * zeros inside the wall, which tells apart modes that lie close together.
 */
final class Eigenfunctions {
    /** Relative, in ω. Newton's last step then leaves only rounding, which forward differences of the modes need. */
    private static final double PRECISION = 1e-10;

    /** Crossing the bracket takes up to 36 shots for ten layers, and bisecting it to that precision 35 more. */
    private static final int MOST_SHOTS = 100;

    /** Radians. Within this, the series in {@link #turnTo} are exact to rounding. */
    private static final double SMALL_TURN = 0.1;

    private final double[] r;
    private final double[] c;
    private final double[] depth;
    private final double[] inverseEffusivity;
    private final double[] effusivity;
    private final double totalDepth;

    /** By mode and layer, the last angle with its sine and cosine. The next shot, and a like wall's first, lie close to it. */
    private final double[] angles;

    private int zeros;
    private double end;
    private double endSlope;
    private double endFlux;
    private double norm;

    /** @param like a wall whose modes have been found, if there is one */
    Eigenfunctions(double[] r, double[] c, int modes, @Nullable Eigenfunctions like) {
        angles = like == null || like.r.length != r.length ? new double[3 * modes * r.length] : like.angles.clone();
        effusivity = new double[r.length];
        inverseEffusivity = new double[r.length];
        this.r = r;
        this.c = c;
        depth = new double[r.length];
        double sum = 0;
        for (int j = 0; j < r.length; j++) {
            depth[j] = Math.sqrt(r[j] * c[j]);
            effusivity[j] = depth[j] / r[j];
            inverseEffusivity[j] = 1 / effusivity[j];
            sum += depth[j];
        }
        totalDepth = sum;
    }

    /** Where mode k would lie if the layers were all of one material. */
    double guess(int k) {
        return (k + 1) * Math.PI / totalDepth;
    }

    /**
     * The ω of mode k, counted from zero, by Newton's method inside a bracket. It lies above {@code below}. A library's
     * solver brackets by the sign alone, and would miss both of a close pair.
     *
     * @throws ArithmeticException if the search does not converge
     */
    double find(int k, double below, double guess) {
        double low = below;
        double high = guess(k + r.length);
        double omega = guess > low && guess < high ? guess : Math.min(low + guess(0) / 2, (low + high) / 2);
        for (int shot = 0; shot < MOST_SHOTS; shot++) {
            shoot(k, omega);
            double next = omega - end / endSlope;
            boolean facesRoot = (zeros == k || zeros == k + 1) && (endSlope < 0) == (k % 2 == 0);
            if (facesRoot && Math.abs(next - omega) < PRECISION * omega) {
                return next;
            }
            if (zeros > k) {
                high = omega;
            } else {
                low = omega;
            }
            omega = facesRoot && next > low && next < high ? next : Math.min(low + guess(0) / 2, (low + high) / 2);
        }
        if (high - low < PRECISION * omega && Double.isFinite(end)) {
            return omega;
        }
        throw new ArithmeticException(
                "Mode " + k + " was not found for r " + Arrays.toString(r) + " and c " + Arrays.toString(c));
    }

    /** ∫φ² dc for the mode last found, which has ψ = 1 at the inside. */
    double norm() {
        return norm;
    }

    /** ψ at the outside for the mode last found. */
    double endFlux() {
        return endFlux;
    }

    private void turnTo(int at, double angle) {
        double turn = angle - angles[at];
        if (angles[at] == 0 || !(Math.abs(turn) < SMALL_TURN)) {
            angles[at + 1] = Math.sin(angle);
            angles[at + 2] = Math.cos(angle);
        } else {
            double x = turn * turn;
            double sine = turn * (1 + x * (-1.0 / 6 + x * (1.0 / 120 + x * (-1.0 / 5040 + x * (1.0 / 362_880)))));
            double versine =
                    x * (0.5 + x * (-1.0 / 24 + x * (1.0 / 720 + x * (-1.0 / 40_320 + x * (1.0 / 3_628_800)))));
            double sin = angles[at + 1];
            double cos = angles[at + 2];
            angles[at + 1] = sin + (cos * sine - sin * versine);
            angles[at + 2] = cos - (sin * sine + cos * versine);
        }
        angles[at] = angle;
    }

    private void shoot(int mode, double omega) {
        double inverse = 1 / omega;
        double phi = 0;
        double psi = 1;
        double phiSlope = 0;
        double psiSlope = 0;
        zeros = 0;
        norm = 0;
        for (int j = 0; j < r.length; j++) {
            int halfTurns = 0;
            if (c[j] == 0) {
                phi += r[j] * psi;
                phiSlope += r[j] * psiSlope;
            } else {
                double angle = omega * depth[j];
                int at = 3 * (mode * r.length + j);
                turnTo(at, angle);
                double sin = angles[at + 1];
                double cos = angles[at + 2];
                double admittance = omega * effusivity[j];
                double impedance = inverse * inverseEffusivity[j];
                double b = psi * impedance;
                double bSlope = psiSlope * impedance - b * inverse;
                norm += c[j] * (phi * phi + b * b) / 2
                        + ((phi * phi - b * b) * cos / 2 + phi * b * sin) * sin * effusivity[j] * inverse;
                double nextPhi = phi * cos + b * sin;
                double nextB = b * cos - phi * sin;
                psi = admittance * nextB;
                psiSlope = psi * inverse + admittance * (bSlope * cos - phiSlope * sin - depth[j] * nextPhi);
                phiSlope = phiSlope * cos + bSlope * sin + depth[j] * nextB;
                phi = nextPhi;
                halfTurns = (int) (angle * (1 / Math.PI));
            }
            zeros += halfTurns;
            if ((phi < 0) != (zeros % 2 == 1)) {
                zeros++;
            }
        }
        end = phi;
        endSlope = phiSlope;
        endFlux = psi;
    }
}
