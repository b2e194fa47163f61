package io.wallflux.thermal.estimation;

import static io.wallflux.thermal.numerics.Vectors.dot;

import io.wallflux.thermal.numerics.Statistics;
import io.wallflux.thermal.numerics.Vectors;
import io.wallflux.thermal.parametric.SeparableModel;
import io.wallflux.thermal.parametric.SeparableModel.Response;
import io.wallflux.thermal.statespace.KalmanFilter;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A model at one θ, held against its observations under one noise covariance S = L·Lᵀ. The coefficients η are solved for
 * by least squares (variable projection), and the cost is minus the log of likelihood times prior:
 *
 * <pre>
 * J = ½·|L⁻¹(y − f − G·η)|² + ½·|η|² + ½·|p(θ)|² + ½·|bounds(θ)|²
 * </pre>
 */
public final class Evaluation<M extends SeparableModel> {
    /** The step of forward differences. The model is good to about 1e-10, and this is its square root. */
    static final double STEP = 1e-5;

    private final M model;
    private final double[] parameters;
    private final Response response;
    private final KalmanFilter filter;
    private final double[] coefficients;
    private final double[][] residuals;
    private final double[][] whiteResiduals;
    private final double[][][] regressors;
    private final double[][][] whiteRegressors;
    private final double cost;

    /** For an output that is never observed, zeros that all columns share; else empty. It halves a long record's memory. */
    private final double[][] unobserved;

    private double @Nullable [][][] jacobian;

    public Evaluation(M model, double[] parameters, KalmanFilter filter) {
        this(model, parameters, model.response(parameters), filter, null);
    }

    private Evaluation(
            M model, double[] parameters, Response response, KalmanFilter filter, @Nullable Evaluation<M> earlier) {
        this.model = model;
        this.parameters = parameters;
        this.response = response;
        this.filter = filter;
        unobserved = earlier != null ? earlier.unobserved : zerosIfUnobserved(model.observed());
        int count = model.coefficients();
        residuals = Vectors.copy(model.observed());
        Vectors.add(residuals, -1, response.outputs(new double[count]));
        whiteResiduals = filter.whiten(residuals);
        regressors = new double[count][][];
        whiteRegressors = new double[count][][];
        double[] products = new double[count];
        for (int k = 0; k < count; k++) {
            // What an earlier evaluation has is kept where it is the same.
            boolean same = earlier != null && (earlier.response == response || model.hasFixedRegressor(k));
            regressors[k] = earlier != null && same ? earlier.regressors[k] : compact(response.regressor(k, samples()));
            whiteRegressors[k] = earlier != null && same && earlier.filter == filter
                    ? earlier.whiteRegressors[k]
                    : compact(filter.whiten(regressors[k]));
            products[k] = dot(whiteRegressors[k], whiteResiduals);
        }
        double[][] gram = Precision.gram(new double[0][], whiteRegressors, 0, samples());
        for (int k = 0; k < count; k++) {
            gram[k][k] += 1;
        }
        coefficients = new Precision(gram).solve(products);
        for (int k = 0; k < count; k++) {
            Vectors.add(residuals, -coefficients[k], regressors[k]);
            Vectors.add(whiteResiduals, -coefficients[k], whiteRegressors[k]);
        }
        double[] prior = model.priorResiduals(parameters);
        double[] bounds = model.boundResiduals(parameters);
        double penalty = dot(prior, prior) + dot(bounds, bounds) + dot(coefficients, coefficients);
        cost = (dot(whiteResiduals, whiteResiduals) + penalty) / 2;
    }

    /** The same model at other parameters, which are the vector's first values. */
    public Evaluation<M> at(double[] values) {
        double[] other = Arrays.copyOf(values, parameters.length);
        return new Evaluation<>(model, other, response.near(other), filter, this);
    }

    /** The same parameters under other noise. */
    public Evaluation<M> under(KalmanFilter other) {
        return other == filter ? this : new Evaluation<>(model, parameters, response, other, this);
    }

    public M model() {
        return model;
    }

    public double[] parameters() {
        return parameters;
    }

    public double[] coefficients() {
        return coefficients;
    }

    public Response response() {
        return response;
    }

    public KalmanFilter filter() {
        return filter;
    }

    public int samples() {
        return residuals[0].length;
    }

    /** Observed less predicted, by output and sample; NaN where nothing was observed. */
    public double[][] residuals() {
        return residuals;
    }

    public double[][] prediction() {
        return response.outputs(coefficients);
    }

    public double cost() {
        return cost;
    }

    /** The response with one parameter a little larger. */
    public Response responseAfter(int parameter, double step) {
        double[] moved = parameters.clone();
        moved[parameter] += step;
        return response.near(moved);
    }

    double[][] whiteResiduals(KalmanFilter by) {
        return by == filter ? whiteResiduals : by.whiten(residuals);
    }

    /** The derivatives of the prediction: by θ and then η, output and sample. */
    double[][][] jacobian() {
        if (jacobian == null) {
            double[][][] columns = new double[parameters.length + regressors.length][][];
            double[][] base = prediction();
            for (int i = 0; i < parameters.length; i++) {
                columns[i] = responseAfter(i, STEP).outputs(coefficients);
                for (int output = 0; output < 2; output++) {
                    double[] column = columns[i][output];
                    double[] from = base[output];
                    for (int t = 0; t < column.length; t++) {
                        column[t] = (column[t] - from[t]) * (1 / STEP);
                    }
                }
                columns[i] = compact(columns[i]);
            }
            System.arraycopy(regressors, 0, columns, parameters.length, regressors.length);
            jacobian = columns;
        }
        return jacobian;
    }

    double[][][] whiteJacobian(KalmanFilter by) {
        double[][][] raw = jacobian();
        double[][][] white = new double[raw.length][][];
        int first = parameters.length;
        Arrays.setAll(white, i -> by == filter && i >= first ? whiteRegressors[i - first] : compact(by.whiten(raw[i])));
        return white;
    }

    private static double[][] zerosIfUnobserved(double[][] observed) {
        return Arrays.stream(observed)
                .map(series -> new double[Statistics.present(series).length == 0 ? series.length : 0])
                .toArray(double[][]::new);
    }

    private double[][] compact(double[][] column) {
        Arrays.setAll(column, output -> unobserved[output].length == 0 ? column[output] : unobserved[output]);
        return column;
    }
}
