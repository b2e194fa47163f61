package io.wallflux.thermal.paper;

import io.wallflux.thermal.likelihood.Noise;
import io.wallflux.thermal.posterior.Prediction;
import io.wallflux.thermal.series.Blocks;
import io.wallflux.thermal.series.Channel;
import io.wallflux.thermal.window.Window;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.Map;

/**
 * The fluxes that the fitted slab predicts at each plate. A block's variance is that of the plate's noise plus what the
 * boundaries' noise causes, which the paper finds by sampling and is here the sum of the squared impulse response. After
 * a poor fit it is the scatter that was seen, if that is larger.
 */
final class Bands {
    private Bands() {}

    static Prediction of(Window window, SlabFit fit, Misfit misfit) {
        Campaign campaign = fit.campaign();
        double[][] response = fit.likelihood().response(fit.r(), fit.c(), fit.tau0());
        double[] fromBoundaries = fromBoundaries(fit);
        double[] inside = window.blocks().get(window.blocks().inside());
        double[] outside = window.blocks().get(window.blocks().outside());
        Map<Channel, double[]> means = new EnumMap<>(Channel.class);
        Map<Channel, double[]> deviations = new EnumMap<>(Channel.class);
        for (int face = 0; face < 2; face++) {
            if (!campaign.measures(face)) {
                continue;
            }
            double plate =
                    Arrays.stream(campaign.noise().fluxVariance()[face]).min().orElseThrow();
            double sd = Math.max(Math.sqrt(plate + fromBoundaries[face]), misfit.poor() ? misfit.scatter()[face] : 0);
            double[] mean = new double[inside.length];
            double[] deviation = new double[inside.length];
            for (int block = 0; block < mean.length; block++) {
                int t = block - campaign.first();
                boolean known = t >= 0 && t < campaign.size() && !Double.isNaN(inside[block] + outside[block]);
                mean[block] = known ? response[face][t] : Double.NaN;
                deviation[block] = known ? sd : Double.NaN;
            }
            means.put(Campaign.PLATES.get(face), mean);
            deviations.put(Campaign.PLATES.get(face), deviation);
        }
        return new Prediction(new Blocks(window.span(), means), new Blocks(window.span(), deviations));
    }

    private static double[] fromBoundaries(SlabFit fit) {
        Slab slab = fit.likelihood().slab(fit.r(), fit.c());
        Noise noise = fit.campaign().noise();
        double[] variance = new double[2];
        for (int side = 0; side < 2; side++) {
            double[][] later = slab.system().relax(slab.system().fromOld()[side], noise.samples());
            for (int face = 0; face < 2; face++) {
                double direct = slab.system().direct()[face][side];
                double squares = Arrays.stream(later[face]).map(q -> q * q).sum();
                variance[face] += noise.boundaryVariance()[side][0] * (direct * direct + squares);
            }
        }
        return variance;
    }
}
