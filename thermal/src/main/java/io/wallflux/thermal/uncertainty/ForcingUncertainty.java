package io.wallflux.thermal.uncertainty;

import static io.wallflux.thermal.wall.WallProperty.LOG_U;

import io.wallflux.thermal.estimation.Laplace;
import io.wallflux.thermal.estimation.Precision;
import io.wallflux.thermal.forcing.Forcing;
import io.wallflux.thermal.forcing.Forcing.Cause;
import io.wallflux.thermal.numerics.Vectors;
import io.wallflux.thermal.posterior.Additions;
import io.wallflux.thermal.posterior.Additions.Addition;
import io.wallflux.thermal.wall.FluxNoise;
import io.wallflux.thermal.wall.Observations;
import io.wallflux.thermal.wall.WallModel;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** How much of U's Laplace variance comes from what drives the faces. */
public final class ForcingUncertainty {
    public static final Set<Cause> SUN = EnumSet.of(Cause.ORIENTATION, Cause.CLOUD, Cause.ABSORPTION, Cause.DAYLIGHT);
    static final Set<Cause> SKY = EnumSet.of(Cause.SKY);

    /** A variance that is as good as none, as a fraction, and the step of a forward difference in a variance. */
    private static final double KNOWN = 1e-6;

    private static final double STEP = 0.02;

    private final Laplace<WallModel> fit;
    private final FluxNoise noise;

    /** The fit's own filter was made with the wall of the round before, so what is compared with H needs H afresh. */
    private double @Nullable [][] fresh;

    public ForcingUncertainty(Laplace<WallModel> fit, FluxNoise noise) {
        this.fit = fit;
        this.noise = noise;
    }

    /**
     * The share that some causes have. A least-squares estimate's variance is a sum over its sources, so this is
     * ∂log V/∂log v, where v scales theirs.
     */
    double share(Set<Cause> causes) {
        return Math.max(0, (ratio(causes, 1 + STEP) - 1) / STEP);
    }

    /** As {@link Additions#widthLeft}. The rest of the interval is taken to shrink with the Laplace variance. */
    public Map<Addition, Double> widthLeft() {
        Forcing forcing = fit.model().data().forcing();
        Map<Addition, Double> left = new EnumMap<>(Addition.class);
        for (Addition addition : Addition.values()) {
            List<Cause> removed = switch (addition) {
                case OUTSIDE_SURFACE_PROBE -> List.of(Cause.SKY, Cause.ABSORPTION, Cause.CLOUD, Cause.ORIENTATION);
                case SUN_SENSOR -> List.of(Cause.CLOUD, Cause.ORIENTATION);
                case SITE -> List.of(Cause.ORIENTATION);
            };
            if (removed.stream().anyMatch(forcing::has)) {
                left.put(addition, Math.sqrt(ratio(Set.copyOf(removed), KNOWN)));
            }
        }
        return left;
    }

    /** V with the prior variance of some causes scaled, over V. */
    private double ratio(Set<Cause> causes, double scale) {
        Observations data = fit.model().data();
        double[][] before = fit.hessian();
        double[][] hessian = Vectors.copy(before);
        if (data.forcing().fluctuations().stream().anyMatch(each -> causes.contains(each.cause()))) {
            if (fresh == null) {
                fresh = hessian(data.forcing());
            }
            before = fresh;
            hessian = hessian(data.forcing().scaled(causes, scale));
        }
        List<Forcing.Term> terms = data.forcing().terms();
        for (int k = 0; k < terms.size(); k++) {
            int index = hessian.length - terms.size() + k;
            hessian[index][index] += causes.contains(terms.get(k).cause()) ? 1 / scale - 1 : 0;
        }
        return new Precision(hessian).variance(fit.gradient(LOG_U))
                / new Precision(before).variance(fit.gradient(LOG_U));
    }

    /** H under other fluctuations. */
    double[][] hessian(Forcing forcing) {
        return new Laplace<>(
                        fit.point(),
                        noise.truncated()
                                .filter(
                                        fit.model().data().with(forcing),
                                        fit.point().response().system()))
                .hessian();
    }
}
