package io.wallflux.thermal.field;

import static io.wallflux.thermal.wall.Sides.INSIDE;
import static io.wallflux.thermal.wall.Sides.OUTSIDE;

import io.wallflux.thermal.settings.Layer;
import io.wallflux.thermal.settings.Priors;
import io.wallflux.thermal.settings.Range;
import io.wallflux.thermal.settings.Settings;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The parameters of one build between two temperature sensors, and their prior. A side with an air sensor adds a
 * surface resistance, as a layer with no capacity.
 *
 * <p>The parameters are the log of the whole resistance, the logs of each layer's resistance over the first one's, and
 * the logs of the capacities. The data fix the whole far better than its shares, and in these coordinates that valley
 * is straight.
 */
final class Layout {
    /** The indices of {@link #totals}. */
    static final int R = 0;

    static final int C = 1;
    static final int U = 2;

    /** A step for finite differences. */
    static final double NUDGE = 1e-5;

    private static final double[] SURFACE_SD = {0.3, 0.5};

    /** A stated range is held by a steep penalty that begins this far inside it, as a fraction of its width. */
    private static final double MARGIN = 2e-3;

    private final Build build;
    private final Priors priors;
    private final int firstLayer;
    private final int layers;
    private final int resistances;
    private final double[] conventional;
    private final double assumedResistance;
    private final double[] centre;
    private final double[] spread;

    Layout(Build build, Observations data, Settings settings) {
        this.build = build;
        priors = settings.priors();
        boolean[] air = data.air();
        conventional = new double[] {
            settings.element().insideResistance(data.meanDifference(0, data.size()) >= 0),
            settings.element().outsideResistance()
        };
        assumedResistance = (air[INSIDE] ? 0 : conventional[INSIDE]) + (air[OUTSIDE] ? 0 : conventional[OUTSIDE]);
        layers = build.courses().size();
        firstLayer = air[INSIDE] ? 1 : 0;
        resistances = firstLayer + layers + (air[OUTSIDE] ? 1 : 0);
        centre = new double[resistances + layers];
        spread = new double[centre.length];
        for (int side = 0; side < 2; side++) {
            if (air[side]) {
                centre[side * (resistances - 1)] = Math.log(conventional[side]);
                spread[side * (resistances - 1)] = SURFACE_SD[side];
            }
        }
        for (int j = 0; j < layers; j++) {
            Build.Course course = build.courses().get(j);
            centre[firstLayer + j] = Math.log(course.r());
            spread[firstLayer + j] = course.rSd();
            centre[resistances + j] = Math.log(course.c());
            spread[resistances + j] = course.cSd();
        }
    }

    Build build() {
        return build;
    }

    int size() {
        return centre.length;
    }

    /** The conventional surface resistance of ISO 6946. */
    double conventional(int side) {
        return conventional[side];
    }

    /** The log of the build's prior probability times its prior's normalising constant. */
    double logNormaliser() {
        return Math.log(build.weight()) - Arrays.stream(spread).map(Math::log).sum();
    }

    /** The typical wall of this build, brought towards a whole resistance if that is a number. */
    double[] start(double resistance) {
        double[] logs = centre.clone();
        double sum = 0;
        int largest = firstLayer;
        for (int j = 0; j < resistances; j++) {
            sum += Math.exp(logs[j]);
            largest = j >= firstLayer && j < firstLayer + layers && logs[j] > logs[largest] ? j : largest;
        }
        if (resistance > 0) {
            double wanted = Math.log(Math.max(1e-3, resistance - sum + Math.exp(logs[largest])));
            double reach = 2 * spread[largest];
            logs[largest] += Math.max(-reach, Math.min(reach, wanted - logs[largest]));
        }
        return withinRanges(fromLogs(logs));
    }

    /** The same wall, with its layers scaled as little as will bring R and C into their stated ranges. */
    double[] withinRanges(double[] point) {
        double[] totals = totals(point);
        double[] logs = toLogs(point);
        for (int j = 0; j < layers; j++) {
            logs[firstLayer + j] -= excess(totals[R], priors.r());
            logs[resistances + j] -= excess(totals[C], priors.c());
        }
        return fromLogs(logs);
    }

    boolean hasRanges() {
        return priors.r() != null || priors.c() != null;
    }

    boolean isWithinRanges(double[] point) {
        double[] totals = totals(point);
        return (priors.r() == null || priors.r().contains(Math.exp(totals[R])))
                && (priors.c() == null || priors.c().contains(Math.exp(totals[C])));
    }

    /** The resistances from sensor to sensor. */
    double[] r(double[] point) {
        double[] r = new double[resistances];
        double sum = 0;
        for (int j = 0; j < resistances; j++) {
            r[j] = j == 0 ? 1 : Math.exp(point[j]);
            sum += r[j];
        }
        return Series.times(Math.exp(point[0]) / sum, r);
    }

    /** The capacities that go with {@link #r}. */
    double[] c(double[] point) {
        double[] c = new double[resistances];
        for (int j = 0; j < layers; j++) {
            c[firstLayer + j] = Math.exp(point[resistances + j]);
        }
        return c;
    }

    /** From surface to surface. */
    List<Layer> layers(double[] point) {
        double[] r = r(point);
        double[] c = c(point);
        List<Layer> list = new ArrayList<>();
        for (int j = firstLayer; j < firstLayer + layers; j++) {
            list.add(new Layer(r[j], c[j]));
        }
        return list;
    }

    /** The logs of R, C and U. */
    double[] totals(double[] point) {
        double[] r = r(point);
        double resistance = 0;
        double capacity = 0;
        for (int j = 0; j < layers; j++) {
            resistance += r[firstLayer + j];
            capacity += Math.exp(point[resistances + j]);
        }
        return new double[] {Math.log(resistance), Math.log(capacity), -Math.log(Math.exp(point[0]) + assumedResistance)
        };
    }

    /**
     * Standard normal terms whose squares make up the prior. A stated range counts as the normal with its log's mean
     * and variance, so that a narrow one narrows the result.
     *
     * @param fenced whether to add the penalty for leaving a range, which guides the fit but is not knowledge
     */
    double[] priorTerms(double[] point, boolean fenced) {
        double[] terms = Arrays.copyOf(toLogs(point), size() + 4);
        for (int i = 0; i < size(); i++) {
            terms[i] = (terms[i] - centre[i]) / spread[i];
        }
        for (int total : new int[] {R, C}) {
            Range range = total == R ? priors.r() : priors.c();
            if (range != null) {
                double log = totals(point)[total];
                double width = logWidth(range);
                terms[size() + total] = (log - Math.log(range.low()) - width / 2) / (width / Math.sqrt(12));
                terms[size() + 2 + total] = fenced ? excess(log, range) / (MARGIN * width / 5) : 0;
            }
        }
        return terms;
    }

    /** The derivatives of a function's values, by value and parameter. */
    double[][] derivatives(Function<double[], double[]> function, double[] point) {
        double[] base = function.apply(point);
        double[][] derivatives = new double[base.length][point.length];
        for (int i = 0; i < size(); i++) {
            double[] nudged = point.clone();
            nudged[i] += NUDGE;
            double[] values = function.apply(nudged);
            for (int k = 0; k < base.length; k++) {
                derivatives[k][i] = (values[k] - base[k]) / NUDGE;
            }
        }
        return derivatives;
    }

    static double logWidth(Range range) {
        return Math.log(range.high() / range.low());
    }

    private static double excess(double log, @Nullable Range range) {
        if (range == null) {
            return 0;
        }
        double margin = MARGIN * logWidth(range);
        return Math.max(0, log - Math.log(range.high()) + margin) + Math.min(0, log - Math.log(range.low()) - margin);
    }

    private double[] toLogs(double[] point) {
        double[] logs = Arrays.copyOf(point, size());
        double first = Math.log(r(point)[0]);
        for (int j = 0; j < resistances; j++) {
            logs[j] = j == 0 ? first : first + point[j];
        }
        return logs;
    }

    private double[] fromLogs(double[] logs) {
        double[] point = logs.clone();
        double sum = 0;
        for (int j = 0; j < resistances; j++) {
            sum += Math.exp(logs[j]);
            point[j] = logs[j] - logs[0];
        }
        point[0] = Math.log(sum);
        return point;
    }
}
