package io.wallflux.thermal.paper;

import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * The paper's appendices with dense matrices: backward Euler on the nodes themselves gives H and G, and the boundaries
 * are integrated out through their posterior precision Λ⁻¹, as in appendix B. It shares nothing with the filter.
 */
record AppendixB(double r, double c, double step, int cells, int substeps) {
    double logLikelihood(
            double[][] temperatures, double[][] fluxes, double tau0, double[] fluxSd, double[] temperatureSd) {
        int n = fluxes[0].length;
        DMatrixRMaj tent = new DMatrixRMaj(cells - 1, 1);
        for (int i = 1; i < cells; i++) {
            double fromMiddle = Math.abs(2.0 * i / cells - 1);
            tent.set(i - 1, tau0 + fromMiddle * (temperatures[2 * i < cells ? 0 : 1][0] - tau0));
        }
        double[] mean = fluxes(tent, temperatures);
        int[] seen = IntStream.range(0, 2 * n)
                .filter(i -> !Double.isNaN(fluxes[i / n][i % n]))
                .toArray();

        // Each row is divided by its flux's deviation, and each column multiplied by its temperature's.
        DMatrixRMaj residual = new DMatrixRMaj(seen.length, 1);
        DMatrixRMaj operator = new DMatrixRMaj(seen.length, 2 * n);
        double logScale = 0;
        for (int row = 0; row < seen.length; row++) {
            int i = seen[row];
            residual.set(row, (fluxes[i / n][i % n] - mean[i]) / fluxSd[i / n]);
            logScale += Math.log(2 * Math.PI * fluxSd[i / n] * fluxSd[i / n]);
        }
        for (int column = 0; column < 2 * n; column++) {
            double[][] pulse = new double[2][n];
            pulse[column / n][column % n] = temperatureSd[column / n];
            double[] response = fluxes(new DMatrixRMaj(cells - 1, 1), pulse);
            for (int row = 0; row < seen.length; row++) {
                operator.set(row, column, response[seen[row]] / fluxSd[seen[row] / n]);
            }
        }
        DMatrixRMaj precision = CommonOps_DDRM.identity(2 * n);
        CommonOps_DDRM.multAddTransA(operator, operator, precision);
        DMatrixRMaj t = CommonOps_DDRM.multTransA(operator, residual, null);
        DMatrixRMaj lambdaT = new DMatrixRMaj(2 * n, 1);
        CommonOps_DDRM.solve(precision, t, lambdaT);
        double u = CommonOps_DDRM.dot(residual, residual);
        return -0.5 * (u - CommonOps_DDRM.dot(t, lambdaT) + Math.log(CommonOps_DDRM.det(precision)) + logScale);
    }

    /** The inside fluxes and then the outside ones. */
    private double[] fluxes(DMatrixRMaj initial, double[][] boundaries) {
        int n = boundaries[0].length;
        int last = cells - 2;
        double mu = step / substeps * cells * cells / (r * c);
        DMatrixRMaj b = new DMatrixRMaj(cells - 1, cells - 1);
        for (int i = 0; i <= last; i++) {
            b.set(i, i, 1 + 2 * mu);
            if (i > 0) {
                b.set(i, i - 1, -mu);
                b.set(i - 1, i, -mu);
            }
        }
        CommonOps_DDRM.invert(b);
        DMatrixRMaj nodes = initial.copy();
        double[] fluxes = new double[2 * n];
        for (int t = 0; t < n; t++) {
            fluxes[t] = cells / (2 * r) * (3 * boundaries[0][t] - 4 * nodes.get(0) + nodes.get(1));
            fluxes[n + t] = -cells / (2 * r) * (3 * boundaries[1][t] - 4 * nodes.get(last) + nodes.get(last - 1));
            for (int s = 1; s <= substeps && t + 1 < n; s++) {
                double w = (double) s / substeps;
                nodes.plus(0, mu * ((1 - w) * boundaries[0][t] + w * boundaries[0][t + 1]));
                nodes.plus(last, mu * ((1 - w) * boundaries[1][t] + w * boundaries[1][t + 1]));
                nodes = CommonOps_DDRM.mult(b, nodes, null);
            }
        }
        return fluxes;
    }
}
