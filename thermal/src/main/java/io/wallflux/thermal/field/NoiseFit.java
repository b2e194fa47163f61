package io.wallflux.thermal.field;

import static io.wallflux.thermal.field.FluxNoise.HOURS;
import static io.wallflux.thermal.field.FluxNoise.SLOW;
import static io.wallflux.thermal.field.FluxNoise.WHITE;

import io.wallflux.thermal.settings.Settings;
import io.wallflux.thermal.statespace.KalmanFilter;
import java.util.Arrays;

/**
 * Estimates the flux noise by restricted maximum likelihood, with Fisher scoring. A fitted wall absorbs part of the slow
 * noise, the very part that moves R, so its residuals alone would make the intervals too narrow. The wall is
 * linearised, and so cannot run away however slow the noise turns out to be.
 */
final class NoiseFit {
    private static final double NUDGE = 0.02;
    private static final double SETTLED = 0.1;
    private static final double[] PRIOR_SD = {2, 1.5, 1};
    private static final double USUAL_HOURS = 1.5;
    private static final double SHORTEST_HOURS = 0.5;
    private static final double LONGEST_HOURS = 48;

    private final Wall wall;
    private final Observations data;
    private final double[][] centre = new double[2][];
    private final double[][] lowest = new double[2][];
    private final double[][] highest = new double[2][];

    NoiseFit(Wall wall, Settings settings) {
        this.wall = wall;
        data = wall.data();
        for (int face = 0; face < 2; face++) {
            double usual = Math.log(0.03 * Series.robustRms(data.fluxes()[face]) + 0.1);
            double least = Math.log(leastSd(data, face));
            centre[face] = new double[] {usual - 1, usual, Math.log(USUAL_HOURS)};
            lowest[face] = new double[] {least, least, Math.log(SHORTEST_HOURS)};
            highest[face] = new double[] {usual + 10, usual + 10, Math.log(LONGEST_HOURS)};
            Double given = settings.fluxNoise();
            if (given != null) {
                lowest[face][WHITE] = Math.log(given / Math.sqrt(data.factor()));
                highest[face][WHITE] = lowest[face][WHITE];
            }
        }
    }

    /** No model of a wall is trusted more closely than this, W/m². */
    static double leastSd(Observations data, int face) {
        return 0.002 * Math.abs(Series.mean(data.fluxes()[face])) + 0.002;
    }

    /** A first guess from the size of the residuals and of their changes. */
    FluxNoise guess(double[][] excess) {
        double[][] logs = new double[2][];
        for (int face = 0; face < 2; face++) {
            double[] residuals = wall.residuals()[face];
            double[] changes = new double[residuals.length - 1];
            Arrays.setAll(changes, t -> residuals[t + 1] - residuals[t]);
            logs[face] = bounded(face, new double[] {
                Math.log(Series.robustRms(changes) / 3), Math.log(Series.robustRms(residuals)), centre[face][HOURS]
            });
        }
        return new FluxNoise(logs, excess);
    }

    FluxNoise improve(FluxNoise start, int mostSteps) {
        FluxNoise noise = start;
        for (int step = 0; step < mostSteps; step++) {
            FluxNoise next = score(noise);
            double moved = 0;
            for (int face = 0; face < 2; face++) {
                for (int part = SLOW; part <= HOURS; part++) {
                    moved = Math.max(moved, Math.abs(next.logs()[face][part] - noise.logs()[face][part]));
                }
            }
            noise = next;
            if (moved < SETTLED) {
                break;
            }
        }
        return noise;
    }

    /** One step. The faces are all but independent, so one nudged filter gives a derivative for both. */
    private FluxNoise score(FluxNoise noise) {
        KalmanFilter filter = noise.filter(data, wall.system());
        Laplace laplace = new Laplace(wall, filter);
        double[] toMode = laplace.step();
        double[][] residuals = Series.copy(wall.residuals());
        Series.add(residuals, -1, combine(wall.columns(), toMode));
        double[][] white = filter.whiten(residuals);
        double[][][] absorbed = new double[toMode.length][][];
        Arrays.setAll(absorbed, k -> combine(wall.columns(), laplace.precision().deviation(k)));
        double[] before = squares(filter, white, absorbed);

        double[][] descent = new double[2][3];
        double[][][][] slopes = new double[2][3][2][data.size()];
        for (int part = 0; part < 3; part++) {
            double[][] logs = Series.copy(noise.logs());
            logs[0][part] += NUDGE;
            logs[1][part] += NUDGE;
            KalmanFilter nudged = new FluxNoise(logs, noise.excess()).filter(data, wall.system());
            double[][] nudgedWhite = nudged.whiten(residuals);
            double[] after = squares(nudged, nudgedWhite, absorbed);
            for (int face = 0; face < 2; face++) {
                descent[face][part] = (before[face] - after[face]) / (2 * NUDGE);
                for (int t = 0; t < data.size(); t++) {
                    double scale = filter.scale(face, t);
                    if (scale > 0) {
                        double other = nudged.scale(face, t);
                        double logSlope = 2 * (other - scale) / (other + scale) / NUDGE;
                        descent[face][part] += logSlope;
                        slopes[face][part][0][t] = logSlope;
                        slopes[face][part][1][t] = (nudgedWhite[face][t] - white[face][t]) / NUDGE;
                    }
                }
            }
        }
        double[][] logs = new double[2][];
        Arrays.setAll(logs, face -> stepped(face, noise.logs()[face], descent[face], slopes[face]));
        return new FluxNoise(logs, noise.excess());
    }

    private double[] stepped(int face, double[] logs, double[] descent, double[][][] slopes) {
        double[][] fisher = Precision.gram(new double[0][], slopes, 0, data.size());
        for (int part = 0; part < 3; part++) {
            double prior = 1 / Series.square(PRIOR_SD[part]);
            descent[part] -= prior * (logs[part] - centre[face][part]);
            boolean held = descent[part] < 0 ? logs[part] <= lowest[face][part] : logs[part] >= highest[face][part];
            fisher[part][part] += held || lowest[face][part] == highest[face][part] ? 1e9 : prior + 0.5;
        }
        double[] step = new Precision(fisher).solve(descent);
        double[] next = logs.clone();
        Series.add(next, 1 / Math.max(1, Math.sqrt(Series.dot(step, step))), step);
        return bounded(face, next);
    }

    private double[] bounded(int face, double[] logs) {
        Arrays.setAll(logs, part -> Math.max(lowest[face][part], Math.min(highest[face][part], logs[part])));
        return logs;
    }

    /** By face, the whitened sum of squares that is expected over the wall's posterior. */
    private static double[] squares(KalmanFilter filter, double[][] white, double[][][] absorbed) {
        double[] sums = {Series.dot(white[0], white[0]), Series.dot(white[1], white[1])};
        for (double[][] series : absorbed) {
            double[][] whitened = filter.whiten(series);
            sums[0] += Series.dot(whitened[0], whitened[0]);
            sums[1] += Series.dot(whitened[1], whitened[1]);
        }
        return sums;
    }

    private double[][] combine(double[][][] columns, double[] weights) {
        double[][] sum = new double[2][data.size()];
        for (int i = 0; i < weights.length; i++) {
            if (weights[i] != 0) {
                Series.add(sum, weights[i], columns[i]);
            }
        }
        return sum;
    }
}
