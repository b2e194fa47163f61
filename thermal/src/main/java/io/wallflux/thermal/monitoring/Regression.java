package io.wallflux.thermal.monitoring;

import io.wallflux.thermal.series.Channel;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.LinearSolverFactory_DDRM;
import org.ejml.dense.row.mult.VectorVectorMult_DDRM;
import org.ejml.interfaces.linsol.LinearSolverDense;
import org.jspecify.annotations.Nullable;

/**
 * Ridge regression of the flux q on the {@link Regressors} X: A·β = Xᵀq with A = XᵀX + σ²·diag(1/prior sd²), solved by
 * Cholesky. QR would need the rows, of which only the cross products are kept. The priors bound A's condition, and
 * {@code RegressionTest} holds the result to a QR solution. Cov β = s²·A⁻¹, where s² is the residual variance of the
 * rows or that implied by whole days, whichever is larger, since residuals are autocorrelated.
 */
final class Regression {
    private static final double LEAST_NOISE = 0.01; // W/m², below any plate's noise. It keeps A positive definite.
    private static final double FIRST_VARIANCE = 0.1; // (W/m²)², a first guess at σ² that the first pass replaces.
    private static final double PRIOR_DAYS = 2; // The weight of a prior that days vary by 2σ². A judgement.

    /** β, with −1 for the flux, so that its product with a row is the residual's negative. */
    private final DMatrixRMaj coefficients = new DMatrixRMaj(Regressors.COUNT, 1);

    private final DMatrixRMaj inverse = new DMatrixRMaj(Regressors.COUNT, Regressors.COUNT);
    private double variance;
    private double degreesOfFreedom;

    private Regression() {}

    /** Null if the rows do not determine the conductance, as when there are none. */
    static @Nullable Regression of(CrossProducts products, Channel plate) {
        DMatrixRMaj sums = products.ofRows;
        double roughConductance = Math.sqrt(
                sums.get(Regressors.FLUX, Regressors.FLUX) / sums.get(Regressors.DIFFERENCE, Regressors.DIFFERENCE));
        double[] priorSds = Regressors.priorSds(plate, roughConductance + LEAST_NOISE);
        Regression fit = new Regression();
        double rowVariance = FIRST_VARIANCE;
        for (int pass = 0; pass < 2; pass++) {
            if (!fit.solve(sums, rowVariance, priorSds)) {
                return null;
            }
            double freeRows = Math.max(1, products.rows - fit.effectiveParameters(sums));
            rowVariance = Math.max(LEAST_NOISE * LEAST_NOISE, fit.residualSquares(sums) / freeRows);
        }
        fit.degreesOfFreedom = Math.max(0, products.days - fit.effectiveParameters(products.ofDays)) + PRIOR_DAYS;
        double daySquares = fit.residualSquares(products.ofDays) + PRIOR_DAYS * 2 * rowVariance;
        fit.variance = Math.max(rowVariance, daySquares / fit.degreesOfFreedom);
        return Double.isFinite(fit.variance) ? fit : null;
    }

    double coefficient(int term) {
        return coefficients.get(term);
    }

    /** The standard deviation, widened by 1 + 1/ν, which is about the ratio of Student's t to the normal at 95 %. */
    double sd(int term) {
        return Math.sqrt(variance * inverse.get(term, term)) * (1 + 1 / degreesOfFreedom);
    }

    double residualSd() {
        return Math.sqrt(variance);
    }

    double residual(double[] terms) {
        return -VectorVectorMult_DDRM.innerProd(coefficients, DMatrixRMaj.wrap(terms.length, 1, terms));
    }

    /** pᵀA⁻¹p: how much of a new regressor's sum of squares the others explain, given its cross products p with them. */
    double explained(double[] products) {
        DMatrixRMaj vector = DMatrixRMaj.wrap(products.length, 1, products);
        return VectorVectorMult_DDRM.innerProdA(vector, inverse, vector);
    }

    private boolean solve(DMatrixRMaj sums, double noiseVariance, double[] priorSds) {
        DMatrixRMaj normal = sums.copy();
        for (int k = 0; k < Regressors.COUNT; k++) {
            normal.add(k, k, noiseVariance / (priorSds[k] * priorSds[k]));
            normal.set(Regressors.FLUX, k, 0);
            normal.set(k, Regressors.FLUX, 0);
        }
        // The flux is no regressor: a 1 holds its place while solving, and is overwritten afterwards.
        normal.set(Regressors.FLUX, Regressors.FLUX, 1);
        LinearSolverDense<DMatrixRMaj> cholesky = LinearSolverFactory_DDRM.chol(Regressors.COUNT);
        if (!cholesky.setA(normal)) {
            return false;
        }
        cholesky.solve(CommonOps_DDRM.extractColumn(sums, Regressors.FLUX, null), coefficients);
        cholesky.invert(inverse);
        coefficients.set(Regressors.FLUX, -1);
        inverse.set(Regressors.FLUX, Regressors.FLUX, 0);
        return true;
    }

    private double residualSquares(DMatrixRMaj sums) {
        return Math.max(0, VectorVectorMult_DDRM.innerProdA(coefficients, sums, coefficients));
    }

    /** tr(A⁻¹·sums), the degrees of freedom that the fit takes from them. Both matrices are symmetric. */
    private double effectiveParameters(DMatrixRMaj sums) {
        return CommonOps_DDRM.elementSum(CommonOps_DDRM.elementMult(sums, inverse, null));
    }
}
