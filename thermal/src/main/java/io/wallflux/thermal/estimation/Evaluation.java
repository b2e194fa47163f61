package io.wallflux.thermal.estimation;

import static io.wallflux.thermal.numerics.Vectors.dot;

import io.wallflux.thermal.numerics.Vectors;
import io.wallflux.thermal.parametric.SeparableModel;
import io.wallflux.thermal.parametric.SeparableModel.Response;
import io.wallflux.thermal.statespace.KalmanFilter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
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
    private final double[][] misfit;
    private final double[][] whiteResiduals;
    private final double[][][] regressors;
    private final double[][][] whiteRegressors;

    /** The whitened regressors' products with each other, without the prior. */
    private final double[][] gram;

    private final double cost;
    private double @Nullable [][] residuals;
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
        int count = model.coefficients();
        if (earlier != null && earlier.response == response) {
            misfit = earlier.misfit;
            regressors = earlier.regressors;
        } else {
            misfit = Vectors.copy(model.observed());
            Vectors.add(misfit, -1, response.outputs(new double[count]));
            regressors = new double[count][][];
            for (int k = 0; k < count; k++) {
                regressors[k] = earlier != null && model.hasFixedRegressor(k)
                        ? earlier.regressors[k]
                        : response.regressor(k, samples());
            }
        }
        double[][][] white = whitened(earlier != null && earlier.filter == filter ? earlier : null);
        whiteRegressors = Arrays.copyOf(white, count);
        whiteResiduals = white[count];
        double[][] products = Gram.of(white, 0, samples());
        gram = Arrays.copyOf(products, count);
        double[][] withPrior = Vectors.copy(gram);
        for (int k = 0; k < count; k++) {
            withPrior[k][k] += 1;
        }
        coefficients = new Precision(withPrior).solve(products[count]);
        for (int k = 0; k < count; k++) {
            Vectors.add(whiteResiduals, -coefficients[k], whiteRegressors[k]);
        }
        double[] prior = model.priorResiduals(parameters);
        double[] bounds = model.boundResiduals(parameters);
        double penalty = dot(prior, prior) + dot(bounds, bounds) + dot(coefficients, coefficients);
        cost = (dot(whiteResiduals, whiteResiduals) + penalty) / 2;
    }

    /** The regressors and then the misfit, whitened. Those that an evaluation under the same filter has too are taken from it. */
    private double[][][] whitened(@Nullable Evaluation<M> earlier) {
        List<double[][]> fresh = new ArrayList<>();
        for (int k = 0; k < regressors.length; k++) {
            if (earlier == null || earlier.regressors[k] != regressors[k]) {
                fresh.add(regressors[k]);
            }
        }
        fresh.add(misfit);
        double[][][] whitened = filter.whitenAll(fresh.toArray(new double[0][][]));
        double[][][] white = new double[regressors.length + 1][][];
        for (int k = 0, next = 0; k < white.length; k++) {
            boolean kept = earlier != null && k < regressors.length && earlier.regressors[k] == regressors[k];
            white[k] = earlier != null && kept ? earlier.whiteRegressors[k] : whitened[next++];
        }
        return white;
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
        return misfit[0].length;
    }

    /** Observed less predicted, by output and sample; NaN where nothing was observed. */
    public double[][] residuals() {
        if (residuals == null) {
            double[][] left = Vectors.copy(misfit);
            for (int k = 0; k < regressors.length; k++) {
                Vectors.add(left, -coefficients[k], regressors[k]);
            }
            residuals = left;
        }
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

    double[][] whiteResiduals() {
        return whiteResiduals;
    }

    /** The derivatives of the prediction: by θ and then η, output and sample. */
    double[][][] jacobian() {
        if (jacobian == null) {
            List<Response> responses = new ArrayList<>();
            for (int i = 0; i < parameters.length; i++) {
                responses.add(responseAfter(i, STEP));
            }
            double[][][] columns = response.differences(responses, coefficients, STEP);
            columns = Arrays.copyOf(columns, parameters.length + regressors.length);
            System.arraycopy(regressors, 0, columns, parameters.length, regressors.length);
            jacobian = columns;
        }
        return jacobian;
    }

    /** The whitened Jacobian and residuals, and the former's products with itself. */
    record Linearisation(double[][][] jacobian, double[][] residuals, double[][] gram) {}

    Linearisation linearised(KalmanFilter by) {
        double[][][] raw = jacobian();
        int first = parameters.length;
        if (by != filter) {
            double[][][] all = Arrays.copyOf(raw, raw.length + 1);
            all[raw.length] = residuals();
            all = by.whitenAll(all);
            double[][][] white = Arrays.copyOf(all, raw.length);
            return new Linearisation(white, all[raw.length], Gram.of(white, 0, samples()));
        }
        double[][][] white = Arrays.copyOf(filter.whitenAll(Arrays.copyOf(raw, first)), raw.length);
        System.arraycopy(whiteRegressors, 0, white, first, regressors.length);
        double[][] products = Gram.of(white, first, 0, samples());
        for (int k = 0; k < gram.length; k++) {
            System.arraycopy(gram[k], 0, products[first + k], first, k + 1);
        }
        return new Linearisation(white, whiteResiduals, products);
    }
}
