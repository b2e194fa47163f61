package io.wallflux.thermal.estimation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.wallflux.thermal.numerics.Vectors;
import io.wallflux.thermal.parametric.Parameters;
import io.wallflux.thermal.parametric.Parameters.Parameter;
import io.wallflux.thermal.parametric.SeparableModel;
import io.wallflux.thermal.statespace.KalmanFilter;
import io.wallflux.thermal.statespace.ModalSystem;
import io.wallflux.thermal.statespace.NoiseModel;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

/** On y = e^a·exp(−t/e^b) + η, which has nothing to do with walls. */
class LevenbergMarquardtTest {
    private static final int SAMPLES = 50;
    private static final ModalSystem NO_INPUT =
            new ModalSystem(new double[0], new double[1][0], new double[1][0], new double[2][0], new double[2][1]);

    @Test
    void findsTheParametersAndSaysThatItConverged() {
        var result = LevenbergMarquardt.minimise(start(Double.POSITIVE_INFINITY), 30, 1e-6, Double.NEGATIVE_INFINITY);

        assertThat(result.converged()).isTrue();
        assertThat(result.fit().point().parameters())
                .containsExactly(new double[] {Math.log(40), Math.log(7)}, within(1e-4));
        assertThat(result.fit().point().coefficients()[0]).isCloseTo(0.5, within(1e-3));
    }

    @Test
    void saysSoWhenItRunsOutOfSteps() {
        var result = LevenbergMarquardt.minimise(start(Double.POSITIVE_INFINITY), 2, 1e-6, Double.NEGATIVE_INFINITY);

        assertThat(result.converged()).isFalse();
    }

    @Test
    void saysSoWhenTheModeLiesWhereTheModelHasNoResponse() {
        var result = LevenbergMarquardt.minimise(start(1), 8, 1e-6, Double.NEGATIVE_INFINITY);

        assertThat(result.converged()).isFalse();
        assertThat(result.fit().point().parameters()[0]).isLessThanOrEqualTo(1);
    }

    private static Evaluation<Decay> start(double largestLogAmplitude) {
        Decay model = new Decay(largestLogAmplitude);
        NoiseModel noise = NoiseModel.white(model.observed(), new double[] {0.01, 0.01}, new double[1]);
        return new Evaluation<>(model, new double[2], new KalmanFilter(NO_INPUT, noise));
    }

    private static double[][] curve(double amplitude, double time, double offset) {
        double[][] series = new double[2][SAMPLES];
        Arrays.setAll(series[0], t -> amplitude * Math.exp(-t / time) + offset);
        return series;
    }

    private static final class Decay implements SeparableModel {
        private final Parameters parameters = new Parameters();
        private final Parameter logAmplitude = parameters.add("log amplitude");
        private final Parameter logTime = parameters.add("log time");
        private final double largestLogAmplitude;

        Decay(double largestLogAmplitude) {
            this.largestLogAmplitude = largestLogAmplitude;
        }

        @Override
        public Parameters parameters() {
            return parameters;
        }

        @Override
        public int coefficients() {
            return 1;
        }

        @Override
        public double[][] observed() {
            return curve(40, 7, 0.5);
        }

        @Override
        public double[] priorResiduals(double[] values) {
            return Vectors.times(0.1, values);
        }

        @Override
        public double[] boundResiduals(double[] values) {
            return new double[0];
        }

        @Override
        public double logPriorNormaliser() {
            return 0;
        }

        @Override
        public Response response(double[] values) {
            if (logAmplitude.in(values) > largestLogAmplitude) {
                throw new ArithmeticException("No response");
            }
            return new Response() {
                @Override
                public Response near(double[] other) {
                    return response(other);
                }

                @Override
                public ModalSystem system() {
                    return NO_INPUT;
                }

                @Override
                public double[][] outputs(double[] coefficients) {
                    return curve(Math.exp(logAmplitude.in(values)), Math.exp(logTime.in(values)), coefficients[0]);
                }

                @Override
                public double[][] regressor(int coefficient, int samples) {
                    return curve(0, 1, 1);
                }
            };
        }
    }
}
