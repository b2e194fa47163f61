package io.wallflux.thermal.paper;

import io.wallflux.thermal.posterior.Prediction;
import io.wallflux.thermal.series.Blocks;
import io.wallflux.thermal.series.Channel;
import io.wallflux.thermal.window.Window;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.Map;

/**
 * The fluxes that the fitted slab predicts at each plate. A block's deviation is the plate's noise, or the scatter about
 * the prediction if that is larger. The paper's bands add the temperatures' noise to the splines once more, which makes
 * them too wide for blocks that the splines have already been drawn through.
 */
final class SlabPrediction {
    private SlabPrediction() {}

    static Prediction of(Window window, SlabFit fit, LackOfFit lackOfFit) {
        SlabData data = fit.data();
        double[][] response = fit.likelihood().response(fit.r(), fit.c(), fit.tau0());
        double[] inside = window.blocks().get(window.blocks().inside());
        double[] outside = window.blocks().get(window.blocks().outside());
        Map<Channel, double[]> means = new EnumMap<>(Channel.class);
        Map<Channel, double[]> deviations = new EnumMap<>(Channel.class);
        for (int face = 0; face < 2; face++) {
            if (!data.measures(face)) {
                continue;
            }
            double plate =
                    Arrays.stream(data.noise().outputVariance()[face]).min().orElseThrow();
            double sd = Math.max(Math.sqrt(plate), lackOfFit.scatter()[face]);
            double[] mean = new double[inside.length];
            double[] deviation = new double[inside.length];
            for (int block = 0; block < mean.length; block++) {
                int t = block - data.first();
                boolean known = t >= 0 && t < data.size() && !Double.isNaN(inside[block] + outside[block]);
                mean[block] = known ? response[face][t] : Double.NaN;
                deviation[block] = known ? sd : Double.NaN;
            }
            means.put(SlabData.PLATES.get(face), mean);
            deviations.put(SlabData.PLATES.get(face), deviation);
        }
        return new Prediction(new Blocks(window.span(), means), new Blocks(window.span(), deviations));
    }
}
