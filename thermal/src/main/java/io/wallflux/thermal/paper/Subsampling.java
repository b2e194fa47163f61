package io.wallflux.thermal.paper;

import io.wallflux.thermal.sampling.BoxPlot;
import io.wallflux.thermal.sampling.ProgressCounter;
import io.wallflux.thermal.series.Readings;
import io.wallflux.thermal.settings.Settings;
import io.wallflux.thermal.window.Subsampler;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleConsumer;
import java.util.stream.LongStream;

/**
 * The paper's algorithm 2: how the mode scatters when each block keeps only some of its readings.
 *
 * @param length ℓ, the readings in a block
 * @param kept b, how many of them are drawn
 * @param allR with {@code allC}, the mode when all are kept
 */
public record Subsampling(
        int length, int kept, int repeats, int stepSeconds, double allR, double allC, BoxPlot r, BoxPlot c) {
    /** Bounds the work. */
    public static final int MAX_REPEATS = 100_000;

    /**
     * Draws, averages, smooths and fits one slab {@code repeats} times, on every core, whatever method the settings name.
     * The result depends on the seed and not on the cores.
     *
     * @param progress is told the fraction done
     * @throws IllegalArgumentException if the numbers make no study, or the readings hold too little to fit
     */
    public static Subsampling of(
            Readings readings,
            Settings settings,
            int length,
            int kept,
            int repeats,
            long seed,
            DoubleConsumer progress) {
        if (kept < 1 || kept > length) {
            throw new IllegalArgumentException(
                    "A subsample keeps from 1 to all of a block's readings, not " + kept + " of " + length);
        }
        if (repeats < 2 || repeats > MAX_REPEATS) {
            throw new IllegalArgumentException(
                    "Subsampling takes from 2 to " + MAX_REPEATS + " repeats, not " + repeats);
        }
        Subsampler subsampler = new Subsampler(readings, settings, length);
        UniformPrior prior = UniformPrior.of(settings.priors());
        SlabData whole = SlabData.require(subsampler.all(), settings);
        LikelihoodMaximum all =
                LikelihoodMaximum.of(new SlabLikelihood(whole), prior).orRefuse();
        ProgressCounter done = new ProgressCounter(repeats, progress);
        long[] seeds = new SplittableRandom(seed).longs(repeats).toArray();
        List<LikelihoodMaximum> modes = LongStream.of(seeds)
                .parallel()
                .mapToObj(drawSeed -> {
                    SlabData data = SlabData.require(subsampler.draw(kept, drawSeed), settings);
                    LikelihoodMaximum maximum = all.refit(new SlabLikelihood(data), prior);
                    done.advance(1);
                    return maximum.orRefuse();
                })
                .toList();
        BoxPlot r = BoxPlot.of(modes.stream().mapToDouble(LikelihoodMaximum::r).toArray());
        BoxPlot c = BoxPlot.of(modes.stream().mapToDouble(LikelihoodMaximum::c).toArray());
        return new Subsampling(length, kept, repeats, whole.step(), all.r(), all.c(), r, c);
    }
}
