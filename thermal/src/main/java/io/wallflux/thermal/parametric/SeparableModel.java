package io.wallflux.thermal.parametric;

import io.wallflux.thermal.numerics.Vectors;
import io.wallflux.thermal.statespace.ModalSystem;
import java.util.List;

/**
 * A model of two observed series, y = f(θ) + G(θ)·η + noise. The parameters θ enter in any way. The coefficients η enter
 * linearly and have a standard normal prior, so an estimator can solve for them. Series are by output and sample.
 * A response may leave the second output empty if it is never observed.
 */
public interface SeparableModel {
    Parameters parameters();

    /** How many coefficients η there are. */
    int coefficients();

    /** Whether a coefficient's column of G is the same at every θ, so that it need be worked out only once. */
    default boolean hasFixedRegressor(int coefficient) {
        return false;
    }

    /** NaN where missing. */
    double[][] observed();

    /** The terms p(θ) of the prior, whose density is proportional to exp(−½·Σp²). */
    double[] priorResiduals(double[] parameters);

    /** Like terms that keep θ within bounds; none if there are no bounds. They guide a fit, but are not knowledge. */
    double[] boundResiduals(double[] parameters);

    /** The log of the model's prior probability times its prior's normalising constant, up to a shared constant. */
    double logPriorNormaliser();

    /** Throws {@link ArithmeticException} where the response cannot be worked out, as does {@link Response#near}. */
    Response response(double[] parameters);

    /** The model at one θ. */
    interface Response {
        /** As {@link SeparableModel#response}, and quicker for parameters that are close to these. */
        Response near(double[] parameters);

        /** How errors in the inputs reach the outputs. */
        ModalSystem system();

        /** f + G·η, in new arrays. */
        double[][] outputs(double[] coefficients);

        /** For each of some responses that lie a small step from this one, the change in f + G·η over that step. */
        default double[][][] differences(List<Response> others, double[] coefficients, double step) {
            double[][] base = outputs(coefficients);
            return others.stream()
                    .map(other -> Vectors.slope(base, other.outputs(coefficients), step))
                    .toArray(double[][][]::new);
        }

        /** One column of G, for a record of so many samples. */
        double[][] regressor(int coefficient, int samples);
    }

    /** A function of a model's parameters, whose posterior is wanted. */
    interface DerivedQuantity<M extends SeparableModel> {
        double of(M model, double[] parameters);
    }
}
