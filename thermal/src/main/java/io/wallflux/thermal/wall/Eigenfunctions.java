package io.wallflux.thermal.wall;

import java.util.Arrays;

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

    private final double[] r;
    private final double[] c;
    private final double[] depth;
    private final double totalDepth;

    private int zeros;
    private double end;
    private double endSlope;
    private double endFlux;
    private double norm;

    Eigenfunctions(double[] r, double[] c) {
        this.r = r;
        this.c = c;
        depth = new double[r.length];
        double sum = 0;
        for (int j = 0; j < r.length; j++) {
            depth[j] = Math.sqrt(r[j] * c[j]);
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
            shoot(omega);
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

    private void shoot(double omega) {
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
                double sin = Math.sin(angle);
                double cos = Math.cos(angle);
                double admittance = angle / r[j];
                double b = psi / admittance;
                double bSlope = psiSlope / admittance - b / omega;
                norm += c[j]
                        * ((phi * phi + b * b) / 2 + ((phi * phi - b * b) * cos / 2 + phi * b * sin) * sin / angle);
                double nextPhi = phi * cos + b * sin;
                double nextB = b * cos - phi * sin;
                psi = admittance * nextB;
                psiSlope = psi / omega + admittance * (bSlope * cos - phiSlope * sin - depth[j] * nextPhi);
                phiSlope = phiSlope * cos + bSlope * sin + depth[j] * nextB;
                phi = nextPhi;
                halfTurns = (int) (angle / Math.PI);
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
