package io.wallflux.thermal.paper;

import io.wallflux.thermal.sampling.ProgressCounter;
import io.wallflux.thermal.settings.Settings;
import io.wallflux.thermal.window.Window;
import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * How the mode moves as the paper's grid is refined, in space at 5 steps to a block and in time at 60 cells.
 *
 * @param exactR with {@code exactC}, the mode by the exact modes, to which the grids tend as both are refined
 */
public record GridConvergence(Refinement space, Refinement time, double exactR, double exactC) {
    private static final List<FiniteDifferenceGrid> SPACE = Stream.of(15, 30, 60, 120, 240)
            .map(cells -> new FiniteDifferenceGrid(cells, 5))
            .toList();
    private static final List<FiniteDifferenceGrid> TIME = Stream.of(1, 2, 4, 8, 16)
            .map(steps -> new FiniteDifferenceGrid(60, steps))
            .toList();

    /**
     * The mode on one grid.
     *
     * @param cells the wall's thickness over Δx
     * @param stepSeconds Δt
     */
    public record Level(int cells, double stepSeconds, double r, double c) {}

    /**
     * Grids that are each twice as fine as the one before.
     *
     * @param orderOfR with {@code orderOfC}, the binary log of the ratio of the last two changes; null if the estimate
     *     stands still or swings
     */
    public record Refinement(
            List<Level> levels,
            @Nullable Double orderOfR,
            @Nullable Double orderOfC) {
        public Refinement {
            levels = List.copyOf(levels);
        }
    }

    /**
     * Fits one slab on each grid, on every core, whatever method the settings name.
     *
     * @param progress is told the fraction done
     * @throws IllegalArgumentException if the window has too little to fit
     */
    public static GridConvergence of(Window window, Settings settings, DoubleConsumer progress) {
        SlabData data = SlabData.require(window, settings);
        // The initial profile is drawn through the first temperatures, so they are taken as exact. An error in them
        // would be a jump at the surface, whose flux grows as 1/Δx and leaves a first-order trace in the estimates.
        data.noise().inputVariance()[0][0] = 0;
        data.noise().inputVariance()[1][0] = 0;
        UniformPrior prior = UniformPrior.of(settings.priors());
        LikelihoodMaximum exact = LikelihoodMaximum.of(new SlabLikelihood(data), prior);
        List<FiniteDifferenceGrid> grids =
                Stream.concat(SPACE.stream(), TIME.stream()).toList();
        ProgressCounter done = new ProgressCounter(grids.size(), progress);
        List<Level> levels = grids.parallelStream()
                .map(grid -> {
                    LikelihoodMaximum maximum = exact.refit(new SlabLikelihood(data, grid), prior);
                    done.advance(1);
                    return new Level(grid.cells(), (double) data.step() / grid.substeps(), maximum.r(), maximum.c());
                })
                .toList();
        return new GridConvergence(
                refinement(levels.subList(0, SPACE.size())),
                refinement(levels.subList(SPACE.size(), levels.size())),
                exact.r(),
                exact.c());
    }

    private static Refinement refinement(List<Level> levels) {
        return new Refinement(levels, order(levels, Level::r), order(levels, Level::c));
    }

    private static @Nullable Double order(List<Level> levels, ToDoubleFunction<Level> quantity) {
        double[] last =
                levels.stream().skip(levels.size() - 3L).mapToDouble(quantity).toArray();
        double order = Math.log((last[1] - last[0]) / (last[2] - last[1])) / Math.log(2);
        return Double.isFinite(order) ? order : null;
    }
}
