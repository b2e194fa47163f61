package io.wallflux.thermal.paper;

import static io.wallflux.thermal.numerics.Vectors.dot;

import io.wallflux.thermal.statespace.ModalSystem;

/**
 * The Kalman filter's log-likelihood where nothing changes with time: white noise, no gaps, and a system that the next
 * sample's temperatures do not drive. One pass gives the wall's response and the filter's correction together.
 *
 * <p>The system is x′ = A·x + B·T, q = C·x + D·T, and the temperatures have the variance W. The covariance P starts at
 * zero and grows by Y·M·Yᵀ, of rank two, so Chandrasekhar's recursions update the gain in time linear in the modes.
 * With S the innovations' covariance, K = A·P·Cᵀ + B·W·Dᵀ and Z = C·Y:
 *
 * <pre>
 * S′ = S + Z·M·Zᵀ,   K′ = K + A·Y·M·Zᵀ,   Y′ = A·Y − K·S⁻¹·Z,   M′ = M − M·Zᵀ·S′⁻¹·Z·M
 * </pre>
 *
 * <p>A chain calls this at every step, so the 2 × 2 matrices are written out by their entries and nothing is allocated
 * in the loop: {@code bench speed likelihood} holds it to its target. An instance serves for one evaluation.
 */
final class ChandrasekharFilter {
    /** The gain has settled once S grows by less than this fraction in a step: 1 % of the reference tolerance. */
    static final double SETTLED = 1e-11;

    private final double[] inside;
    private final double[] outside;
    private final double[] innerFlux;
    private final double[] outerFlux;
    private final int faces;
    private final double[] a;
    private final double[] b0;
    private final double[] b1;
    private final double[] c0;
    private final double[] c1;
    private final double[] d0;
    private final double[] d1;
    private final double[] x;
    private final double[] k0;
    private final double[] k1;
    private double s00;
    private double s01;
    private double s11;
    private double deviance;

    private ChandrasekharFilter(ModalSystem system, double[] initial, SlabData data) {
        int modes = system.modes();
        inside = data.temperatures()[0];
        outside = data.temperatures()[1];
        // A face without a plate is given a flux of zero with unit variance, which adds nothing to the deviance.
        boolean inner = data.measures(0);
        boolean outer = data.measures(1);
        faces = inner && outer ? 2 : 1;
        innerFlux = inner ? data.fluxes()[0] : new double[inside.length];
        outerFlux = outer ? data.fluxes()[1] : new double[inside.length];
        c0 = inner ? system.toOutput()[0] : new double[modes];
        c1 = outer ? system.toOutput()[1] : new double[modes];
        d0 = inner ? system.direct()[0] : new double[2];
        d1 = outer ? system.direct()[1] : new double[2];
        s00 = inner ? data.noise().outputVariance()[0][0] : 1;
        s11 = outer ? data.noise().outputVariance()[1][0] : 1;
        a = system.decay();
        b0 = system.fromOld()[0];
        b1 = system.fromOld()[1];
        x = initial.clone();
        k0 = new double[modes];
        k1 = new double[modes];
    }

    /** The normalised log density of the fluxes of data that {@link SlabData#unbroken have no gaps}. */
    static double logLikelihood(ModalSystem system, double[] initial, SlabData data) {
        ChandrasekharFilter filter = new ChandrasekharFilter(system, initial, data);
        double[][] variance = data.noise().inputVariance();
        filter.runSettled(filter.settle(variance[0][0], variance[1][0]));
        return -0.5 * (filter.deviance + filter.faces * data.size() * Math.log(2 * Math.PI));
    }

    /** Runs until the gain has settled, and gives the number of samples that it took. */
    private int settle(double w0, double w1) {
        double[] y0 = b0.clone();
        double[] y1 = b1.clone();
        // Before the first sample, Z = D and M = W make the recursion's first step, with B in the place of A·Y.
        double z00 = d0[0];
        double z01 = d0[1];
        double z10 = d1[0];
        double z11 = d1[1];
        double m00 = w0;
        double m01 = 0;
        double m11 = w1;
        double g00 = 0;
        double g01 = 0;
        double g10 = 0;
        double g11 = 0;
        double expectedInner = dot(c0, x);
        double expectedOuter = dot(c1, x);
        // The product of the det S, whose log is taken only before it would overflow.
        double determinants = 1;
        boolean settled = false;
        int t = 0;
        for (; t < inside.length && !settled; t++) {
            double h00 = m00 * z00 + m01 * z01;
            double h01 = m00 * z10 + m01 * z11;
            double h10 = m01 * z00 + m11 * z01;
            double h11 = m01 * z10 + m11 * z11;
            double innerGrowth = z00 * h00 + z01 * h10;
            double outerGrowth = z10 * h01 + z11 * h11;
            s00 += innerGrowth;
            s01 += z00 * h01 + z01 * h11;
            s11 += outerGrowth;
            // S alone will not do: it stands still too while noise from the far face is on its way through the wall.
            settled =
                    innerGrowth <= SETTLED * s00 && outerGrowth <= SETTLED * s11 && modesSettled(y0, y1, m00, m01, m11);
            double determinant = s00 * s11 - s01 * s01;
            double inverse = 1 / determinant;
            double i00 = s11 * inverse;
            double i01 = -s01 * inverse;
            double i11 = s00 * inverse;
            m00 -= h00 * (i00 * h00 + i01 * h01) + h01 * (i01 * h00 + i11 * h01);
            m01 -= h00 * (i00 * h10 + i01 * h11) + h01 * (i01 * h10 + i11 * h11);
            m11 -= h10 * (i00 * h10 + i01 * h11) + h11 * (i01 * h10 + i11 * h11);

            double u0 = inside[t];
            double u1 = outside[t];
            double e0 = innerFlux[t] - d0[0] * u0 - d0[1] * u1 - expectedInner;
            double e1 = outerFlux[t] - d1[0] * u0 - d1[1] * u1 - expectedOuter;
            double v0 = i00 * e0 + i01 * e1;
            double v1 = i01 * e0 + i11 * e1;
            deviance += e0 * v0 + e1 * v1;
            determinants *= determinant;
            if (determinants > 1e100 || determinants < 1e-100) {
                deviance += Math.log(determinants);
                determinants = 1;
            }

            expectedInner = 0;
            expectedOuter = 0;
            z00 = 0;
            z01 = 0;
            z10 = 0;
            z11 = 0;
            for (int k = 0; k < x.length; k++) {
                // y0 and y1 hold A·Y of the step before.
                double first = y0[k] - k0[k] * g00 - k1[k] * g10;
                double second = y1[k] - k0[k] * g01 - k1[k] * g11;
                k0[k] += y0[k] * h00 + y1[k] * h10;
                k1[k] += y0[k] * h01 + y1[k] * h11;
                y0[k] = a[k] * first;
                y1[k] = a[k] * second;
                z00 += c0[k] * first;
                z01 += c0[k] * second;
                z10 += c1[k] * first;
                z11 += c1[k] * second;
                double next = a[k] * x[k] + b0[k] * u0 + b1[k] * u1 + (k0[k] * v0 + k1[k] * v1);
                x[k] = next;
                expectedInner += c0[k] * next;
                expectedOuter += c1[k] * next;
            }
            g00 = i00 * z00 + i01 * z10;
            g01 = i00 * z01 + i01 * z11;
            g10 = i01 * z00 + i11 * z10;
            g11 = i01 * z01 + i11 * z11;
        }
        deviance += Math.log(determinants);
        return t;
    }

    /** Whether each mode's own variance has stopped growing. */
    private boolean modesSettled(double[] y0, double[] y1, double m00, double m01, double m11) {
        for (int k = 0; k < x.length; k++) {
            double growth = y0[k] * (m00 * y0[k] + 2 * m01 * y1[k]) + m11 * y1[k] * y1[k];
            if (c0[k] * c0[k] * growth > SETTLED * s00 || c1[k] * c1[k] * growth > SETTLED * s11) {
                return false;
            }
        }
        return true;
    }

    private void runSettled(int from) {
        double determinant = s00 * s11 - s01 * s01;
        double i00 = s11 / determinant;
        double i01 = -s01 / determinant;
        double i11 = s00 / determinant;
        for (int k = 0; k < x.length; k++) {
            double inner = k0[k];
            k0[k] = inner * i00 + k1[k] * i01;
            k1[k] = inner * i01 + k1[k] * i11;
        }
        double expectedInner = dot(c0, x);
        double expectedOuter = dot(c1, x);
        double squares = 0;
        for (int t = from; t < inside.length; t++) {
            double u0 = inside[t];
            double u1 = outside[t];
            double e0 = innerFlux[t] - d0[0] * u0 - d0[1] * u1 - expectedInner;
            double e1 = outerFlux[t] - d1[0] * u0 - d1[1] * u1 - expectedOuter;
            squares += e0 * (i00 * e0 + 2 * i01 * e1) + i11 * e1 * e1;
            expectedInner = 0;
            expectedOuter = 0;
            for (int k = 0; k < x.length; k++) {
                double next = a[k] * x[k] + b0[k] * u0 + b1[k] * u1 + (k0[k] * e0 + k1[k] * e1);
                x[k] = next;
                expectedInner += c0[k] * next;
                expectedOuter += c1[k] * next;
            }
        }
        deviance += squares + (inside.length - from) * Math.log(determinant);
    }
}
