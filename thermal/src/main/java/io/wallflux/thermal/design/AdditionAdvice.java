package io.wallflux.thermal.design;

import io.wallflux.thermal.posterior.Additions;
import io.wallflux.thermal.posterior.Additions.Addition;
import io.wallflux.thermal.posterior.Estimate;
import java.util.Locale;
import java.util.Map;

/** Says which one addition would narrow U's interval most, and what the cheaper ones would do. */
final class AdditionAdvice {
    /** One that leaves more of the width than this is not worth a visit, nor is the forecast that good. */
    private static final double WORTHWHILE = 0.9;

    private AdditionAdvice() {}

    /** Sentences that start with a space; none if nothing is worth adding. */
    static String of(Estimate u, Additions additions) {
        if (u.low() == null || u.high() == null) {
            return "";
        }
        double logHalfWidth = Math.log(u.high() / u.low()) / 2;
        StringBuilder advice = new StringBuilder();
        additions.widthLeft().entrySet().stream()
                .filter(each -> each.getValue() <= WORTHWHILE && Math.sinh(each.getValue() * logHalfWidth) < 1)
                .sorted(Map.Entry.comparingByValue())
                .forEachOrdered(each -> advice.append(String.format(
                        Locale.ROOT,
                        advice.isEmpty()
                                ? " %s would help most, and give about ±%.1f %% from a campaign like this."
                                : " %s would give about ±%.1f %%.",
                        name(each.getKey()),
                        100 * Math.sinh(each.getValue() * logHalfWidth))));
        return advice.toString();
    }

    private static String name(Addition addition) {
        return switch (addition) {
            case OUTSIDE_SURFACE_PROBE -> "An outside surface probe (t_ext)";
            case SUN_SENSOR -> "A sun sensor (sun_on_wall, or sun with the site and azimuth)";
            case SITE -> "Setting the site and azimuth";
        };
    }
}
