package io.wallflux.thermal.monitoring;

import io.wallflux.thermal.series.Channel;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.mult.VectorVectorMult_DDRM;
import org.jspecify.annotations.Nullable;

/**
 * The least-squares fit of the {@link Terms}, with Gaussian priors on storage that are wide enough for the heaviest
 * wall. Its variances go by how far rows stray or by how far whole days do, whichever says more.
 */
final class Regression {
    private static final double LEAST_NOISE = 0.01;

    /** Before days have been seen to stray, they are taken to do so by twice the rows' variance, with this weight. */
    private static final double PRIOR_DAYS = 2;

    /** The coefficients, with -1 for the flux, so that their product with a row is its residual's negative. */
    private final DMatrixRMaj coefficients = new DMatrixRMaj(Terms.COUNT, 1);

    private final DMatrixRMaj inverse = new DMatrixRMaj(Terms.COUNT, Terms.COUNT);
    private double variance;
    private double freedom;

    private Regression() {}

    /** Null if the rows are too few or too alike to fit. */
    static @Nullable Regression of(Moments moments, Channel plate) {
        DMatrixRMaj sums = moments.ofRows;
        if (moments.rows < Terms.COUNT - 1) {
            return null;
        }
        double rough = Math.sqrt(sums.get(Terms.FLUX, Terms.FLUX) / sums.get(Terms.DIFFERENCE, Terms.DIFFERENCE));
        double[] priorSds = Terms.priorSds(plate, rough + LEAST_NOISE);
        Regression fit = new Regression();
        double rowVariance = 0.1;
        // The priors weigh against the noise, which is known only after a fit.
        for (int pass = 0; pass < 2; pass++) {
            if (!fit.solve(sums, rowVariance, priorSds)) {
                return null;
            }
            rowVariance = Math.max(
                    LEAST_NOISE * LEAST_NOISE, fit.misfit(sums) / Math.max(1, moments.rows - fit.absorbed(sums)));
        }
        double freeDays = Math.max(0, moments.days - fit.absorbed(moments.ofDays));
        double dayVariance = (fit.misfit(moments.ofDays) + PRIOR_DAYS * 2 * rowVariance) / (freeDays + PRIOR_DAYS);
        fit.variance = Math.max(rowVariance, dayVariance);
        fit.freedom = freeDays + PRIOR_DAYS;
        return Double.isFinite(fit.variance) ? fit : null;
    }

    double coefficient(int term) {
        return coefficients.get(term);
    }

    /** The standard deviation, widened as Student's t is for a scatter that few days have shown. */
    double sd(int term) {
        return Math.sqrt(variance * inverse.get(term, term)) * (1 + 1 / freedom);
    }

    /** The standard deviation of one row's residual. */
    double scatter() {
        return Math.sqrt(variance);
    }

    double residual(double[] terms) {
        return -VectorVectorMult_DDRM.innerProd(coefficients, DMatrixRMaj.wrap(terms.length, 1, terms));
    }

    /** How much of a new term's sum of squares the old terms explain, given its sums of products with them. */
    double explained(double[] products) {
        DMatrixRMaj vector = DMatrixRMaj.wrap(products.length, 1, products);
        return VectorVectorMult_DDRM.innerProdA(vector, inverse, vector);
    }

    private boolean solve(DMatrixRMaj sums, double noise, double[] priorSds) {
        DMatrixRMaj normal = sums.copy();
        for (int k = 0; k < Terms.COUNT; k++) {
            normal.add(k, k, noise / (priorSds[k] * priorSds[k]));
            normal.set(Terms.FLUX, k, 0);
            normal.set(k, Terms.FLUX, 0);
        }
        // The flux is no regressor: a 1 holds its place while inverting, and a 0 removes it afterwards.
        normal.set(Terms.FLUX, Terms.FLUX, 1);
        if (!CommonOps_DDRM.invertSPD(normal, inverse)) {
            return false;
        }
        inverse.set(Terms.FLUX, Terms.FLUX, 0);
        CommonOps_DDRM.mult(inverse, CommonOps_DDRM.extractColumn(sums, Terms.FLUX, null), coefficients);
        coefficients.set(Terms.FLUX, -1);
        return true;
    }

    private double misfit(DMatrixRMaj sums) {
        return Math.max(0, VectorVectorMult_DDRM.innerProdA(coefficients, sums, coefficients));
    }

    /** The degrees of freedom that the fit takes from some sums: the trace of their product with the inverse. */
    private double absorbed(DMatrixRMaj sums) {
        double trace = 0;
        for (int i = 0; i < sums.getNumElements(); i++) {
            trace += sums.get(i) * inverse.get(i);
        }
        return trace;
    }
}
