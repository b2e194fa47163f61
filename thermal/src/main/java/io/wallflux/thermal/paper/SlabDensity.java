package io.wallflux.thermal.paper;

import static io.wallflux.thermal.paper.SlabParameters.COUNT;

import io.wallflux.thermal.posterior.Density;
import io.wallflux.thermal.posterior.Fit;
import io.wallflux.thermal.settings.Settings;
import io.wallflux.thermal.window.Window;
import java.util.Arrays;
import java.util.stream.Stream;

/** The posterior of (R, C, τ₀). A fit stores its mode, and then the rows of its covariance. */
record SlabDensity(SlabLikelihood likelihood, UniformPrior prior, double[] mode, double[][] covariance)
        implements Density {
    static double[] parameters(SlabFit fit) {
        double[] mode = new SlabParameters(fit.r(), fit.c(), fit.tau0()).toArray();
        return Stream.concat(Stream.of(mode), Arrays.stream(fit.summary().covariance()))
                .flatMapToDouble(Arrays::stream)
                .toArray();
    }

    static SlabDensity of(Window window, Settings settings, Fit fit) {
        double[] stored = fit.parameters();
        if (stored.length != COUNT + COUNT * COUNT) {
            throw new IllegalArgumentException("The fit holds no slab of the paper's method");
        }
        double[][] covariance = new double[COUNT][];
        Arrays.setAll(covariance, row -> Arrays.copyOfRange(stored, COUNT * (row + 1), COUNT * (row + 2)));
        SlabLikelihood likelihood = new SlabLikelihood(SlabData.require(window, settings));
        return new SlabDensity(
                likelihood, UniformPrior.of(settings.priors()), Arrays.copyOf(stored, COUNT), covariance);
    }

    @Override
    public double logDensity(double[] point) {
        SlabParameters slab = SlabParameters.of(point);
        return prior.contains(slab) ? likelihood.at(slab.r(), slab.c(), slab.tau0()) : Double.NEGATIVE_INFINITY;
    }

    @Override
    public double r(double[] point) {
        return SlabParameters.of(point).r();
    }

    @Override
    public double c(double[] point) {
        return SlabParameters.of(point).c();
    }
}
