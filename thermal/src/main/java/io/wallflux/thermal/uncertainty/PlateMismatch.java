package io.wallflux.thermal.uncertainty;

import static io.wallflux.thermal.numerics.Vectors.dot;
import static io.wallflux.thermal.numerics.Vectors.square;
import static io.wallflux.thermal.wall.Sides.INSIDE;
import static io.wallflux.thermal.wall.Sides.OUTSIDE;

import io.wallflux.thermal.estimation.Laplace;
import io.wallflux.thermal.numerics.Vectors;
import io.wallflux.thermal.settings.Settings;
import io.wallflux.thermal.wall.WallModel;

/**
 * A gain that the two plates do not share, as one more linear parameter with a standard normal prior.
 *
 * @param logRatio of the outer plate's gain over the inner one's; zero with one plate
 * @param sd its standard deviation
 * @param allowed how far it may be from zero, at 95 %, for two plates that are each within their tolerance
 */
public record PlateMismatch(double logRatio, double sd, double allowed) {
    /** Even true plates differ by about this, a judgement: they disturb the flow, and no wall is quite uniform. */
    private static final double LEAST_ALLOWED = 0.03;

    static PlateMismatch of(Laplace<WallModel> fit, Settings settings) {
        double allowed =
                Math.max(LEAST_ALLOWED, Math.sqrt(2) * settings.tolerances().fluxGain());
        if (!fit.model().data().hasBothPlates()) {
            return new PlateMismatch(0, 1, allowed);
        }
        double[][] predicted = fit.point().prediction();
        double[][] column = fit.point().filter().whiten(new double[][] {
            Vectors.times(-0.5, predicted[INSIDE]), Vectors.times(0.5, predicted[OUTSIDE])
        });
        double[] overlap = fit.project(column);
        double information =
                1 + Math.max(0, dot(column, column) - fit.precision().variance(overlap));
        double score = dot(column, fit.residuals()) - dot(overlap, fit.step());
        return new PlateMismatch(score / information, 1 / Math.sqrt(information), allowed);
    }

    /** The fit lies midway between the plates, so half of what neither tolerance nor noise explains is its error. */
    double variance() {
        return Math.max(0, square(logRatio) - square(allowed) - square(2 * sd)) / 4;
    }
}
