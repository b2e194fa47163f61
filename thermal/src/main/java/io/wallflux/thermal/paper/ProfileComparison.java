package io.wallflux.thermal.paper;

import io.wallflux.thermal.settings.Settings;
import io.wallflux.thermal.window.Window;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The slab fitted from each initial profile, compared by Akaike's criterion: twice the parameters less twice the
 * log-likelihood.
 *
 * @param best the profile with the least AIC
 */
public record ProfileComparison(List<Row> rows, InitialProfile best) {
    /**
     * The maximum-likelihood fit from one profile.
     *
     * @param rSd with {@code cSd}, from the curvature; null where the likelihood has no peak
     * @param parameters R, C and the profile's own
     */
    public record Row(
            InitialProfile profile,
            double r,
            @Nullable Double rSd,
            double c,
            @Nullable Double cSd,
            int parameters,
            double logLikelihood,
            double aic) {}

    public ProfileComparison {
        rows = List.copyOf(rows);
    }

    /**
     * Fits one slab, whatever method the settings name.
     *
     * @throws IllegalArgumentException if the window has too little to fit
     */
    public static ProfileComparison of(Window window, Settings settings) {
        SlabLikelihood likelihood = new SlabLikelihood(SlabData.require(window, settings));
        UniformPrior prior = UniformPrior.of(settings.priors());
        LikelihoodMaximum start = LikelihoodMaximum.of(likelihood, prior);
        List<Row> rows = Arrays.stream(InitialProfile.values())
                .parallel()
                .map(profile -> row(profile, likelihood, start, prior))
                .toList();
        Row best = Collections.min(rows, Comparator.comparingDouble(Row::aic));
        return new ProfileComparison(rows, best.profile());
    }

    private static Row row(
            InitialProfile profile, SlabLikelihood likelihood, LikelihoodMaximum start, UniformPrior prior) {
        DoubleBinaryOperator surface = (r, c) -> likelihood.maximumOver(r, c, profile);
        LikelihoodMaximum maximum = start.maximise(surface, prior).orRefuse();
        var derivatives = LikelihoodDerivatives.of(surface, maximum.r(), maximum.c(), maximum.logLikelihood());
        boolean peak = derivatives.concave();
        int parameters = 2 + profile.shapes().length;
        return new Row(
                profile,
                maximum.r(),
                peak ? maximum.r() * Math.sqrt(derivatives.covariance().a11) : null,
                maximum.c(),
                peak ? maximum.c() * Math.sqrt(derivatives.covariance().a22) : null,
                parameters,
                maximum.logLikelihood(),
                2 * (parameters - maximum.logLikelihood()));
    }
}
