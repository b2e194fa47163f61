package io.wallflux.thermal.monitoring;

import static io.wallflux.thermal.numerics.Vectors.dot;
import static io.wallflux.thermal.numerics.Vectors.square;

import io.wallflux.thermal.numerics.Statistics;
import io.wallflux.thermal.numerics.Vectors;
import io.wallflux.thermal.series.Blocks;
import io.wallflux.thermal.series.Channel;
import io.wallflux.thermal.series.Probes;
import io.wallflux.thermal.settings.Settings;
import io.wallflux.thermal.uncertainty.ForcingUncertainty;
import io.wallflux.thermal.wall.Observations;
import io.wallflux.thermal.window.Window;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Hourly means of one set of probes and of the weather, as the wall model takes them.
 *
 * @param difference by hour, inside less outside over the last day or so, K; NaN where the hour does not count
 * @param flux the same of the flux, W/m²
 */
record ProbeHours(Probes probes, Blocks blocks, double[] difference, double[] flux) {
    /** A wall's sun over that expected: from a pale one facing north to a dark one facing south, and until it is known. */
    private static final double LEAST_SUN = 0.7;

    private static final double MOST_SUN = 4;
    private static final double UNKNOWN_SUN = 2;

    /** The time constant of that mean: about a heavy wall's own. */
    private static final double MEMORY_HOURS = 24;

    static ProbeHours of(Blocks hours, Probes probes) {
        Map<Channel, double[]> values = new EnumMap<>(Channel.class);
        values.putAll(hours.values());
        values.keySet()
                .removeIf(channel -> !channel.isWeather() && !probes.channels().contains(channel));
        double[] difference = hours.get(probes.inside()).clone();
        Vectors.add(difference, -1, hours.get(probes.outside()));
        difference = recentMeans(difference, MEMORY_HOURS);
        double[] flux = recentMeans(hours.get(probes.plate()), MEMORY_HOURS);
        for (int t = 0; t < flux.length; t++) {
            if (Double.isNaN(flux[t]) || !(Math.abs(difference[t]) >= ProbePlacement.leastDifference(probes))) {
                difference[t] = Double.NaN;
                flux[t] = Double.NaN;
            }
        }
        return new ProbeHours(probes, new Blocks(hours.span(), values), difference, flux);
    }

    /** Exponentially weighted; NaN where the value is. */
    static double[] recentMeans(double[] values, double hours) {
        double[] means = new double[values.length];
        double sum = 0;
        double weight = 0;
        for (int t = 0; t < values.length; t++) {
            boolean known = !Double.isNaN(values[t]);
            sum = (1 - 1 / hours) * sum + (known ? values[t] : 0);
            weight = (1 - 1 / hours) * weight + (known ? 1 : 0);
            means[t] = known ? sum / weight : Double.NaN;
        }
        return means;
    }

    int counted() {
        return Statistics.present(difference).length;
    }

    int countedFrom(long hour) {
        int first = (int) (hour - Hours.of(blocks.span().start()));
        return Statistics.present(Arrays.copyOfRange(difference, first, difference.length)).length;
    }

    /** Σ ΔT² over the hours that count, to which what they can tell of the conductance is roughly proportional. */
    double information() {
        double[] present = Statistics.present(difference);
        return dot(present, present);
    }

    /**
     * Null if too few hours have all three probes. The means are taken as free of noise, which the fit's own takes up.
     * Shadows and clouds matter in proportion to the sun that this wall has proved to take in.
     *
     * @param factors the η of the forcing's terms, as far as they are known
     */
    @Nullable
    Observations observations(Settings settings, Map<String, Double> factors) {
        Observations data = Observations.of(new Window(blocks, blocks, Map.of(), List.of(), List.of()), settings);
        double expected = data == null ? 0 : data.forcing().outsideSwing();
        if (data == null || expected == 0) {
            return data;
        }
        double ratio = factors.isEmpty()
                ? UNKNOWN_SUN
                : data.forcing().centredOn(factors).outsideSwing() / expected;
        return data.with(data.forcing()
                .scaled(ForcingUncertainty.SUN, square(Math.max(LEAST_SUN, Math.min(MOST_SUN, ratio)))));
    }
}
