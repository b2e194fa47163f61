package io.wallflux.thermal.uncertainty;

import static io.wallflux.thermal.wall.WallProperty.LOG_U;

import io.wallflux.thermal.estimation.Laplace;
import io.wallflux.thermal.estimation.Precision;
import io.wallflux.thermal.forcing.Forcing;
import io.wallflux.thermal.forcing.Forcing.Cause;
import io.wallflux.thermal.posterior.Additions;
import io.wallflux.thermal.posterior.Additions.Addition;
import io.wallflux.thermal.statespace.KalmanFilter;
import io.wallflux.thermal.wall.FluxNoise;
import io.wallflux.thermal.wall.Observations;
import io.wallflux.thermal.wall.WallModel;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** How much of U's Laplace variance comes from what drives the faces. */
public final class ForcingUncertainty {
    static final Set<Cause> SUN = EnumSet.of(Cause.ORIENTATION, Cause.CLOUD, Cause.ABSORPTION, Cause.DAYLIGHT);
    static final Set<Cause> SKY = EnumSet.of(Cause.SKY);

    /** The step of a forward difference in a variance, and a variance that is as good as none, as fractions. */
    private static final double STEP = 0.02;

    private static final double KNOWN = 1e-6;

    private ForcingUncertainty() {}

    /** The share that some causes have. A least-squares estimate's variance is a sum over its sources, so this is ∂log V/∂log v. */
    static double share(Laplace<WallModel> fit, FluxNoise noise, Set<Cause> causes) {
        if (causes.stream().noneMatch(fit.model().data().forcing()::has)) {
            return 0;
        }
        return Math.max(0, (variance(fit, noise, causes, 1 + STEP) / variance(fit, noise, causes, 1) - 1) / STEP);
    }

    /** As {@link Additions#widthLeft}. The rest of the interval is taken to shrink with the Laplace variance. */
    public static Map<Addition, Double> widthLeft(Laplace<WallModel> fit, FluxNoise noise) {
        Forcing forcing = fit.model().data().forcing();
        Map<Addition, Double> left = new EnumMap<>(Addition.class);
        for (Addition addition : Addition.values()) {
            List<Cause> removed = switch (addition) {
                case OUTSIDE_SURFACE_PROBE -> List.of(Cause.SKY, Cause.ABSORPTION, Cause.CLOUD, Cause.ORIENTATION);
                case SUN_SENSOR -> List.of(Cause.CLOUD, Cause.ORIENTATION);
                case SITE -> List.of(Cause.ORIENTATION);
            };
            if (removed.stream().anyMatch(forcing::has)) {
                left.put(
                        addition,
                        Math.sqrt(
                                variance(fit, noise, Set.copyOf(removed), KNOWN) / variance(fit, noise, Set.of(), 1)));
            }
        }
        return left;
    }

    /** With the prior variance of some causes scaled. */
    private static double variance(Laplace<WallModel> fit, FluxNoise noise, Set<Cause> causes, double scale) {
        Observations data = fit.model().data();
        KalmanFilter filter = noise.truncated()
                .filter(
                        data.with(data.forcing().scaled(causes, scale)),
                        fit.point().response().system());
        double[][] hessian = new Laplace<>(fit.point(), filter).hessian();
        List<Forcing.Term> terms = data.forcing().terms();
        for (int k = 0; k < terms.size(); k++) {
            int index = hessian.length - terms.size() + k;
            hessian[index][index] += causes.contains(terms.get(k).cause()) ? 1 / scale - 1 : 0;
        }
        return new Precision(hessian).variance(fit.gradient(LOG_U));
    }
}
