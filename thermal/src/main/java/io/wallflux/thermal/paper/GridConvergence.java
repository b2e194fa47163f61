package io.wallflux.thermal.paper;

import io.wallflux.thermal.sampling.ProgressCounter;
import io.wallflux.thermal.settings.Settings;
import io.wallflux.thermal.window.Window;
import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * How the mode moves as the paper's grid is refined, in space at 5 steps to a block and in time at 60 cells.
 *
 * @param exactR with {@code exactC}, the mode by the exact modes, to which the grids tend as both are refined
 */
public record GridConvergence(Refinement space, Refinement time, double exactR, double exactC) {
    private static final List<Integer> CELLS = List.of(15, 30, 60, 120, 240);
    private static final List<Integer> SUBSTEPS = List.of(1, 2, 4, 8, 16);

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
     *     does not change, or changes direction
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
        LikelihoodMaximum exact =
                LikelihoodMaximum.of(new SlabLikelihood(data), prior).orRefuse();
        ProgressCounter done = new ProgressCounter(CELLS.size() + SUBSTEPS.size(), progress);
        Function<FiniteDifferenceGrid, Level> fit = grid -> {
            var mode = exact.refit(new SlabLikelihood(data, grid), prior).orRefuse();
            done.advance(1);
            return new Level(grid.cells(), (double) data.step() / grid.substeps(), mode.r(), mode.c());
        };
        Refinement space = refinement(CELLS, cells -> fit.apply(new FiniteDifferenceGrid(cells, 5)));
        Refinement time = refinement(SUBSTEPS, substeps -> fit.apply(new FiniteDifferenceGrid(60, substeps)));
        return new GridConvergence(space, time, exact.r(), exact.c());
    }

    private static Refinement refinement(List<Integer> divisions, Function<Integer, Level> fit) {
        List<Level> levels = divisions.parallelStream().map(fit).toList();
        return new Refinement(levels, order(levels, Level::r), order(levels, Level::c));
    }

    private static @Nullable Double order(List<Level> levels, ToDoubleFunction<Level> quantity) {
        double[] last =
                levels.stream().skip(levels.size() - 3L).mapToDouble(quantity).toArray();
        double order = Math.log((last[1] - last[0]) / (last[2] - last[1])) / Math.log(2);
        return Double.isFinite(order) ? order : null;
    }
}
