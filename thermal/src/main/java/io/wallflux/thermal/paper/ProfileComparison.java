package io.wallflux.thermal.paper;

import io.wallflux.thermal.settings.Settings;
import io.wallflux.thermal.window.Window;
import java.util.Arrays;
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
public record ProfileComparison(List<Row> rows, Profile best) {
    /**
     * The maximum-likelihood fit from one profile.
     *
     * @param rSd with {@code cSd}, from the curvature; null where the likelihood has no peak
     * @param parameters R, C and the profile's own
     */
    public record Row(
            Profile profile,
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
        Likelihood likelihood = new Likelihood(Campaign.require(window, settings));
        Box box = Box.of(settings.priors());
        Summit start = Summit.of(likelihood, box);
        List<Row> rows = Arrays.stream(Profile.values())
                .parallel()
                .map(profile -> row(profile, likelihood, start, box))
                .toList();
        return new ProfileComparison(
                rows,
                rows.stream()
                        .min(Comparator.comparingDouble(Row::aic))
                        .orElseThrow()
                        .profile());
    }

    private static Row row(Profile profile, Likelihood likelihood, Summit start, Box box) {
        DoubleBinaryOperator surface = (r, c) -> likelihood.best(r, c, profile);
        Summit summit = start.climb(surface, box);
        Curvature curvature = Curvature.of(surface, summit);
        boolean peak = curvature.determinant() > 0 && curvature.rr() > 0;
        int parameters = 2 + profile.shapes().length;
        return new Row(
                profile,
                summit.r(),
                peak ? summit.r() * Math.sqrt(curvature.cc() / curvature.determinant()) : null,
                summit.c(),
                peak ? summit.c() * Math.sqrt(curvature.rr() / curvature.determinant()) : null,
                parameters,
                summit.logLikelihood(),
                2 * (parameters - summit.logLikelihood()));
    }
}
