package io.wallflux.thermal.sampling;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;

/**
 * A line of equal density in the joint posterior of R and C, from a Gaussian kernel estimate on a grid.
 *
 * @param mass the share of the draws that it encloses
 * @param segments straight pieces in no order, which together form closed curves
 */
public record Contour(double mass, List<Segment> segments) {
    // For the drawing only: the grid, and the kernel's deviation and its cut-off at three of those, in nodes.
    private static final int NODES = 48;
    private static final double KERNEL_SD = 1.3;
    private static final int KERNEL_RADIUS = 4;
    private static final int[][] CORNERS = {{0, 0}, {1, 0}, {1, 1}, {0, 1}};

    /** A straight piece of a contour. */
    public record Segment(double fromR, double fromC, double toR, double toC) {}

    public Contour {
        segments = List.copyOf(segments);
    }

    /** Those that enclose 50, 80 and 95 % of the draws. */
    static List<Contour> of(double[] r, double[] c) {
        Bins rBins = Bins.over(r, NODES, 0.15);
        Bins cBins = Bins.over(c, NODES, 0.15);
        double[][] density = new double[NODES + 1][NODES + 1];
        for (int draw = 0; draw < r.length; draw++) {
            addKernel(density, rBins.position(r[draw]), cBins.position(c[draw]));
        }
        double[] atDraws = new double[r.length];
        Arrays.setAll(atDraws, draw -> interpolate(density, rBins.position(r[draw]), cBins.position(c[draw])));

        return DoubleStream.of(0.5, 0.8, 0.95)
                .mapToObj(mass -> new Contour(mass, trace(density, Bins.quantile(atDraws, 1 - mass), rBins, cBins)))
                .toList();
    }

    /** The grid's rim stays at zero, which closes every curve. */
    private static void addKernel(double[][] density, double x, double y) {
        int lastX = (int) Math.min(NODES - 1, x + KERNEL_RADIUS);
        int lastY = (int) Math.min(NODES - 1, y + KERNEL_RADIUS);
        for (int i = (int) Math.max(1, Math.ceil(x - KERNEL_RADIUS)); i <= lastX; i++) {
            for (int j = (int) Math.max(1, Math.ceil(y - KERNEL_RADIUS)); j <= lastY; j++) {
                density[i][j] += Math.exp(-((i - x) * (i - x) + (j - y) * (j - y)) / (2 * KERNEL_SD * KERNEL_SD));
            }
        }
    }

    private static double interpolate(double[][] density, double x, double y) {
        if (!(x >= 0 && x < NODES && y >= 0 && y < NODES)) {
            return 0;
        }
        int i = (int) x;
        int j = (int) y;
        double left = density[i][j] + (y - j) * (density[i][j + 1] - density[i][j]);
        double right = density[i + 1][j] + (y - j) * (density[i + 1][j + 1] - density[i + 1][j]);
        return left + (x - i) * (right - left);
    }

    /** Marching squares: the level's crossings of each cell's edges are joined in pairs. */
    private static List<Segment> trace(double[][] density, double level, Bins rBins, Bins cBins) {
        List<Segment> segments = new ArrayList<>();
        for (int cell = 0; cell < NODES * NODES; cell++) {
            int i = cell / NODES;
            int j = cell % NODES;
            double[] pending = null;
            for (int edge = 0; edge < CORNERS.length; edge++) {
                int[] from = CORNERS[edge];
                int[] to = CORNERS[(edge + 1) % CORNERS.length];
                double start = density[i + from[0]][j + from[1]] - level;
                double end = density[i + to[0]][j + to[1]] - level;
                if ((start > 0) == (end > 0)) {
                    continue;
                }
                double w = start / (start - end);
                double r = rBins.value(i + from[0] + w * (to[0] - from[0]));
                double c = cBins.value(j + from[1] + w * (to[1] - from[1]));
                if (pending == null) {
                    pending = new double[] {r, c};
                } else {
                    segments.add(new Segment(pending[0], pending[1], r, c));
                    pending = null;
                }
            }
        }
        return segments;
    }
}
