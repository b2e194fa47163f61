package io.wallflux.thermal.likelihood;

import io.wallflux.thermal.conduction.ModalSystem;
import java.util.Arrays;

/**
 * The covariance half of the Kalman filter, which does not depend on the measured values.
 *
 * <p>A boundary's error e enters both the state and the flux. In z = x − fromNew·e the system takes the usual form
 * z' = A·z + B·e, q = C·z + D·e + noise, so the errors need no states of their own. With W their variance:
 *
 * <pre>
 * L·Lᵀ = C·P·Cᵀ + D·W·Dᵀ + R,   K = (A·P·Cᵀ + B·W·Dᵀ)·L⁻ᵀ,   P' = A·P·A + B·W·Bᵀ + Q − K·Kᵀ
 * </pre>
 *
 * <p>The modes at the first sample are given, so there z = x. Slow flux noise adds one state for each face.
 */
final class Riccati {
    /**
     * One sample's gains. A missing flux has a scale and a gain of zero.
     *
     * @param innerScale with {@code outerScale}, the reciprocals of L's diagonal
     * @param coupling the entry of L below its diagonal
     */
    record Step(
            double[] innerGain,
            double[] outerGain,
            double innerScale,
            double outerScale,
            double coupling,
            double logDeterminant) {}

    final double[] decay;
    final double[][] toFlux;
    private final Noise noise;
    private final double[][] firstDrive;
    private final double[][] firstDirect;
    private final double[][] laterDrive;
    private final double[][] laterDirect;
    private final double[] renewal;
    private final double[][] covariance;
    private double change;

    Riccati(ModalSystem system, Noise noise) {
        this.noise = noise;
        int modes = system.modes();
        int size = modes + (noise.slowVariance()[0] > 0 ? 1 : 0) + (noise.slowVariance()[1] > 0 ? 1 : 0);
        decay = Arrays.copyOf(system.decay(), size);
        toFlux = new double[2][];
        firstDrive = new double[2][];
        firstDirect = system.direct();
        laterDrive = new double[2][size];
        laterDirect = new double[][] {firstDirect[0].clone(), firstDirect[1].clone()};
        renewal = new double[size];
        covariance = new double[size][size];
        int slow = modes;
        for (int side = 0; side < 2; side++) {
            toFlux[side] = Arrays.copyOf(system.toFlux()[side], size);
            firstDrive[side] = Arrays.copyOf(system.fromOld()[side], size);
            for (int k = 0; k < modes; k++) {
                double fromNew = system.fromNew()[side][k];
                laterDrive[side][k] = firstDrive[side][k] + decay[k] * fromNew;
                laterDirect[0][side] += system.toFlux()[0][k] * fromNew;
                laterDirect[1][side] += system.toFlux()[1][k] * fromNew;
            }
            if (noise.slowVariance()[side] > 0) {
                decay[slow] = noise.slowDecay()[side];
                toFlux[side][slow] = 1;
                covariance[slow][slow] = noise.slowVariance()[side];
                renewal[slow] = noise.slowVariance()[side] * (1 - decay[slow] * decay[slow]);
                slow++;
            }
        }
    }

    /** The largest relative change of a state's variance in the last step. */
    double change() {
        return change;
    }

    Step advance(int t) {
        double[][] b = t == 0 ? firstDrive : laterDrive;
        double[][] d = t == 0 ? firstDirect : laterDirect;
        double w0 = noise.boundaryVariance()[0][t];
        double w1 = noise.boundaryVariance()[1][t];
        double s00 = d[0][0] * d[0][0] * w0 + d[0][1] * d[0][1] * w1;
        double s10 = d[1][0] * d[0][0] * w0 + d[1][1] * d[0][1] * w1;
        double s11 = d[1][0] * d[1][0] * w0 + d[1][1] * d[1][1] * w1;
        int size = decay.length;
        double[] c0 = toFlux[0];
        double[] c1 = toFlux[1];
        double[] k0 = new double[size];
        double[] k1 = new double[size];
        for (int i = 0; i < size; i++) {
            double[] row = covariance[i];
            double p0 = 0;
            double p1 = 0;
            for (int j = 0; j < size; j++) {
                p0 += row[j] * c0[j];
                p1 += row[j] * c1[j];
            }
            s00 += c0[i] * p0;
            s10 += c1[i] * p0;
            s11 += c1[i] * p1;
            k0[i] = decay[i] * p0 + b[0][i] * w0 * d[0][0] + b[1][i] * w1 * d[0][1];
            k1[i] = decay[i] * p1 + b[0][i] * w0 * d[1][0] + b[1][i] * w1 * d[1][1];
        }
        // Rounding can leave a variance below zero after a boundary's long gap; the white noise is its true floor.
        double innerVariance = Math.max(s00, 0) + noise.fluxVariance()[0][t];
        double innerScale = 1 / Math.sqrt(innerVariance);
        double coupling = s10 * innerScale;
        double outerVariance = Math.max(s11 - coupling * coupling, 0) + noise.fluxVariance()[1][t];
        double outerScale = 1 / Math.sqrt(outerVariance);
        for (int i = 0; i < size; i++) {
            k0[i] *= innerScale;
            k1[i] = (k1[i] - k0[i] * coupling) * outerScale;
        }
        propagate(b, w0, w1, k0, k1);
        double determinant = (innerScale == 0 ? 1 : innerVariance) * (outerScale == 0 ? 1 : outerVariance);
        return new Step(k0, k1, innerScale, outerScale, coupling, Math.log(determinant));
    }

    private void propagate(double[][] b, double w0, double w1, double[] k0, double[] k1) {
        double[] b0 = b[0];
        double[] b1 = b[1];
        change = 0;
        for (int i = 0; i < decay.length; i++) {
            double[] row = covariance[i];
            double before = row[i];
            double a = decay[i];
            double drive0 = b0[i] * w0;
            double drive1 = b1[i] * w1;
            double gain0 = k0[i];
            double gain1 = k1[i];
            for (int j = 0; j <= i; j++) {
                double next =
                        a * decay[j] * row[j] + (drive0 * b0[j] + drive1 * b1[j]) - (gain0 * k0[j] + gain1 * k1[j]);
                row[j] = next;
                covariance[j][i] = next;
            }
            row[i] += renewal[i];
            if (Math.abs(row[i] - before) > change * Math.abs(row[i])) {
                change = Math.abs((row[i] - before) / row[i]);
            }
        }
    }
}
