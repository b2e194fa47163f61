package io.wallflux.thermal.estimation;

import static io.wallflux.thermal.numerics.Vectors.dot;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.decomposition.TriangularSolver_DDRM;
import org.ejml.dense.row.decomposition.chol.CholeskyDecompositionInner_DDRM;

/** The inverse H of a normal distribution's covariance, factored as L·Lᵀ. */
public final class Precision {
    private final double[] lower;
    private final int size;

    /** From the lower triangle of H. Where rounding has made it indefinite, its diagonal is raised until it factors. */
    public Precision(double[][] matrix) {
        size = matrix.length;
        for (double jitter = 1e-14; jitter < 1; jitter *= 1e3) {
            DMatrixRMaj factor = new DMatrixRMaj(size, size);
            for (int i = 0; i < size; i++) {
                for (int j = 0; j <= i; j++) {
                    factor.unsafe_set(j, i, i == j ? matrix[i][i] * (1 + jitter) : matrix[i][j]);
                }
            }
            if (new CholeskyDecompositionInner_DDRM(true).decompose(factor)) {
                lower = factor.data;
                return;
            }
        }
        throw new ArithmeticException("The posterior's curvature is not positive");
    }

    /** H⁻¹·v. */
    public double[] solve(double[] vector) {
        double[] x = whiten(vector);
        TriangularSolver_DDRM.solveTranL(lower, x, size);
        return x;
    }

    /** aᵀ·H⁻¹·b: the covariance of two linear functions with these gradients, which are zero beyond their ends. */
    public double covariance(double[] a, double[] b) {
        return dot(whiten(a), whiten(b));
    }

    public double variance(double[] gradient) {
        return covariance(gradient, gradient);
    }

    /** Column k of L⁻ᵀ. These columns' outer products add up to the covariance. */
    public double[] deviation(int k) {
        double[] x = new double[size];
        x[k] = 1;
        TriangularSolver_DDRM.solveTranL(lower, x, size);
        return x;
    }

    public double logDeterminant() {
        double sum = 0;
        for (int i = 0; i < size; i++) {
            sum += 2 * Math.log(lower[i * size + i]);
        }
        return sum;
    }

    private double[] whiten(double[] vector) {
        double[] x = Arrays.copyOf(vector, size);
        TriangularSolver_DDRM.solveL(lower, x, size);
        return x;
    }
}
