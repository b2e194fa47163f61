package io.wallflux.thermal.estimation;

import static io.wallflux.thermal.numerics.Vectors.dot;

import io.wallflux.thermal.numerics.Vectors;
import io.wallflux.thermal.parametric.SeparableModel;
import io.wallflux.thermal.parametric.SeparableModel.DerivedQuantity;
import io.wallflux.thermal.statespace.KalmanFilter;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.UnaryOperator;

/**
 * The normal approximation to a model's posterior, from the model linearised at one point (Gauss-Newton). With X the
 * whitened Jacobian and H₀ the prior's precision, the posterior's precision is H = H₀ + XᵀX. Vectors run over θ and then
 * η, and matrices are lower triangles.
 */
public final class Laplace<M extends SeparableModel> {
    private final Evaluation<M> point;
    private final double[][][] jacobian;
    private final double[][] residuals;
    private final double[][] priorJacobian;
    private final double[][] boundJacobian;
    private final double[][] prior;
    private final double[][] hessian;
    private final double[][] boundedHessian;
    private final Precision precision;
    private final Precision boundedPrecision;
    private final double[] descent;
    private final double logEvidence;
    private final Map<DerivedQuantity<M>, double[]> gradients = new HashMap<>();

    public Laplace(Evaluation<M> point) {
        this(point, point.filter());
    }

    /** At the same point, under other noise. */
    public Laplace(Evaluation<M> point, KalmanFilter filter) {
        this.point = point;
        Evaluation.Linearisation linearised = point.linearised(filter);
        jacobian = linearised.jacobian();
        residuals = linearised.residuals();
        priorJacobian = differentiate(model()::priorResiduals);
        boundJacobian = differentiate(model()::boundResiduals);
        double[][] ofCoefficients = new double[jacobian.length][];
        for (int i = 0; i < ofCoefficients.length; i++) {
            ofCoefficients[i] = new double[i + 1];
            ofCoefficients[i][i] = i < point.parameters().length ? 0 : 1;
        }
        prior = plusOuterProducts(ofCoefficients, priorJacobian);
        hessian = linearised.gram();
        for (int i = 0; i < prior.length; i++) {
            Vectors.add(hessian[i], 1, prior[i]);
        }
        precision = new Precision(hessian);
        boundedHessian = boundJacobian.length == 0 ? hessian : plusOuterProducts(hessian, boundJacobian);
        boundedPrecision = boundJacobian.length == 0 ? precision : new Precision(boundedHessian);
        descent = descent(point, residuals, true);
        logEvidence = model().logPriorNormaliser() - point.cost() - boundedPrecision.logDeterminant() / 2;
    }

    public Evaluation<M> point() {
        return point;
    }

    public M model() {
        return point.model();
    }

    /** X, by coordinate, output and sample. */
    public double[][][] jacobian() {
        return jacobian;
    }

    /** The whitened residuals. */
    public double[][] residuals() {
        return residuals;
    }

    /** H₀. */
    public double[][] prior() {
        return prior;
    }

    /** H. */
    public double[][] hessian() {
        return hessian;
    }

    /** H, factored. */
    public Precision precision() {
        return precision;
    }

    /** H with the penalty that holds the bounds, which is the cost's own curvature. */
    public Precision boundedPrecision() {
        return boundedPrecision;
    }

    /** The same with a multiple of the identity added for θ. */
    Precision damped(double damping) {
        double[][] matrix = Vectors.copy(boundedHessian);
        for (int i = 0; i < point.parameters().length; i++) {
            matrix[i][i] += damping;
        }
        return damping == 0 ? boundedPrecision : new Precision(matrix);
    }

    public double value(DerivedQuantity<M> quantity) {
        return quantity.of(model(), point.parameters());
    }

    /** Over θ alone. */
    public double[] gradient(DerivedQuantity<M> quantity) {
        return gradients.computeIfAbsent(
                quantity, key -> differentiate(parameters -> new double[] {key.of(model(), parameters)})[0]);
    }

    public double variance(DerivedQuantity<M> quantity) {
        return precision.variance(gradient(quantity));
    }

    /** Xᵀ times a whitened series. */
    public double[] project(double[][] white) {
        double[] products = new double[jacobian.length];
        Arrays.setAll(products, i -> dot(jacobian[i], white));
        return products;
    }

    /** The Gauss-Newton step from the point to the mode. */
    public double[] step() {
        return boundedPrecision.solve(descent);
    }

    /** The step to where the mode would be without the bounds. */
    public double[] unboundedStep() {
        return precision.solve(descent(point, residuals, false));
    }

    /** By how much the cost would fall on {@link #step}: half the squared distance in standard deviations. */
    public double predictedDecrease() {
        return boundedPrecision.variance(descent) / 2;
    }

    /** The log of the model's posterior probability, up to a constant that depends on the noise alone. */
    public double logEvidence() {
        return logEvidence;
    }

    /** Minus the cost's gradient. */
    double[] descent() {
        return descent;
    }

    /** Minus the cost's gradient at a point nearby, by this point's derivatives. */
    double[] descentAt(Evaluation<M> nearby) {
        return descent(nearby, nearby.whiteResiduals(), true);
    }

    private double[] descent(Evaluation<M> at, double[][] white, boolean bounded) {
        double[] sum = project(white);
        double[] terms = model().priorResiduals(at.parameters());
        for (int k = 0; k < terms.length; k++) {
            Vectors.add(sum, -terms[k], priorJacobian[k]);
        }
        double[] bounds = bounded ? model().boundResiduals(at.parameters()) : new double[0];
        for (int k = 0; k < bounds.length; k++) {
            Vectors.add(sum, -bounds[k], boundJacobian[k]);
        }
        for (int k = 0; k < at.coefficients().length; k++) {
            sum[at.parameters().length + k] -= at.coefficients()[k];
        }
        return sum;
    }

    /** Forward differences, by value and parameter. */
    private double[][] differentiate(UnaryOperator<double[]> function) {
        double[] base = function.apply(point.parameters());
        double[][] derivatives = new double[base.length][point.parameters().length];
        for (int i = 0; i < point.parameters().length && base.length > 0; i++) {
            double[] moved = point.parameters().clone();
            moved[i] += Evaluation.STEP;
            double[] values = function.apply(moved);
            for (int k = 0; k < base.length; k++) {
                derivatives[k][i] = (values[k] - base[k]) / Evaluation.STEP;
            }
        }
        return derivatives;
    }

    private static double[][] plusOuterProducts(double[][] triangle, double[][] vectors) {
        double[][] sum = Vectors.copy(triangle);
        for (double[] vector : vectors) {
            for (int i = 0; i < vector.length; i++) {
                for (int j = 0; j <= i; j++) {
                    sum[i][j] += vector[i] * vector[j];
                }
            }
        }
        return sum;
    }
}
