package io.wallflux.thermal.field;

import static io.wallflux.thermal.wall.Sides.INSIDE;
import static io.wallflux.thermal.wall.Sides.OUTSIDE;

import io.wallflux.thermal.estimation.Evaluation;
import io.wallflux.thermal.forcing.Forcing;
import io.wallflux.thermal.posterior.Model;
import io.wallflux.thermal.series.Blocks;
import io.wallflux.thermal.series.Channel;
import io.wallflux.thermal.series.Probes;
import io.wallflux.thermal.settings.Boundaries;
import io.wallflux.thermal.settings.Element;
import io.wallflux.thermal.settings.Exposure;
import io.wallflux.thermal.settings.Settings;
import io.wallflux.thermal.uncertainty.WallEstimates;
import io.wallflux.thermal.wall.Observations;
import io.wallflux.thermal.wall.WallModel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** What a result rests on, as sentences. */
final class Assumptions {
    private Assumptions() {}

    static List<String> of(Evaluation<WallModel> best, WallEstimates estimates, Blocks blocks, Settings settings) {
        Observations data = best.model().data();
        List<String> sentences = new ArrayList<>();
        sentences.add(String.format(
                Locale.ROOT,
                "Heat flows straight through uniform layers, fitted to %d-minute means. %s",
                data.span().stepSeconds() / 60,
                estimates.model() == Model.HOMOGENEOUS
                        ? "One slab is enough to explain them."
                        : "Of the builds tried, " + best.model().construction().name()
                                + " fits best, which does not prove the build."));
        sentences.add(surface(best, INSIDE));
        sentences.add(surface(best, OUTSIDE));
        if (data.forcing().has(Forcing.Cause.SKY)) {
            sentences.add(weather(blocks, settings));
        } else if (settings.exposure() == Exposure.SHELTERED) {
            sentences.add("The wall is taken to be sheltered, with no sun or sky.");
        }
        if (settings.element() == Element.WINDOW && settings.exposure() == Exposure.OUTDOORS) {
            sentences.add("Only the hours without sun are used, as a plate on glazing reads the sun too.");
        }
        if (!estimates.knowsCapacity()) {
            sentences.add("C has no value, at most a lower bound: these sensors have not seen all of the wall's mass.");
        } else if (!data.hasBothPlates()) {
            sentences.add("With one plate, the mass far from it is judged in part from how such walls are built.");
        }
        if (settings.boundaries() == Boundaries.EXACT) {
            sentences.add("The measured temperatures are taken as exact.");
        }
        if (settings.priors().tau0() != null) {
            sentences.add("The prior on tau0 is not used: this method leaves the whole initial state free.");
        }
        sentences.add(String.format(
                Locale.ROOT,
                "The total intervals allow ±%.1f %% on the plates' gain, ±%.2f W/m² on their zero and ±%.2f K on each temperature.",
                100 * settings.tolerances().fluxGain(),
                settings.tolerances().fluxOffset(),
                settings.tolerances().temperatureOffset()));
        return List.copyOf(sentences);
    }

    private static String weather(Blocks blocks, Settings settings) {
        List<String> known = new ArrayList<>();
        if (settings.site() != null) {
            known.add(settings.azimuth() == null ? "the site" : "the site, the azimuth");
        }
        Arrays.stream(Channel.values())
                .filter(channel -> channel.isWeather() && Probes.count(blocks, channel) > 0)
                .forEach(channel -> known.add(channel.key()));
        known.add("the air's daily cycle");
        return "Sun, sky and wind on the outside face are estimated from " + String.join(", ", known)
                + ", and what stays unknown of them is in the interval. U is the wall's own, without them."
                + (settings.site() == null && settings.azimuth() != null
                        ? " The azimuth is not used without a site."
                        : "");
    }

    private static String surface(Evaluation<WallModel> best, int side) {
        String name = side == INSIDE ? "inside" : "outside";
        double conventional = best.model().conventionalResistance(side);
        if (!best.model().data().air()[side]) {
            return String.format(
                    Locale.ROOT, "U adds ISO 6946's %s surface resistance, %.2f m²K/W, to R.", name, conventional);
        }
        return String.format(
                Locale.ROOT,
                "The %s temperature is the air's, so U includes that surface as measured. R leaves out a surface"
                        + " resistance of %.3f m²K/W, fitted with ISO 6946's %.2f as its prior.",
                name,
                best.model().surfaceResistance(side, best.parameters()),
                conventional);
    }
}
