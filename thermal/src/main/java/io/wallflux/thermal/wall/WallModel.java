package io.wallflux.thermal.wall;

import static io.wallflux.thermal.wall.Sides.INSIDE;
import static io.wallflux.thermal.wall.Sides.OUTSIDE;
import static io.wallflux.thermal.wall.WallProperty.LOG_C;
import static io.wallflux.thermal.wall.WallProperty.LOG_R;

import io.wallflux.thermal.forcing.Forcing;
import io.wallflux.thermal.numerics.Vectors;
import io.wallflux.thermal.parametric.Parameters;
import io.wallflux.thermal.parametric.Parameters.Parameter;
import io.wallflux.thermal.parametric.SeparableModel;
import io.wallflux.thermal.settings.Layer;
import io.wallflux.thermal.settings.Priors;
import io.wallflux.thermal.settings.Range;
import io.wallflux.thermal.settings.Settings;
import io.wallflux.thermal.wall.Construction.LayerPrior;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.jspecify.annotations.Nullable;

/**
 * One construction between two temperature probes. A side with an air probe adds a surface resistance, as a layer with no
 * capacity.
 *
 * <p>The parameters are the log of the resistance from probe to probe, the logs of each further layer's resistance over
 * the first one's, and the logs of the capacities. The data fix the whole far better than its shares, and in these
 * coordinates that valley is straight. The linear coefficients are those of the {@link InitialState} and
 * of the {@link Forcing}.
 */
public final class WallModel implements SeparableModel {
    /** The spread of a surface resistance's log about ISO 6946's, inside and outside: wind makes the outside vary more. */
    private static final double[] SURFACE_SD = {0.3, 0.5};

    /** A stated range's penalty begins this share of its width inside it, and is five deviations at its end. */
    private static final double MARGIN = 2e-3;

    private final Construction construction;
    private final Observations data;
    private final Priors priors;
    private final InitialState initialState;
    private final boolean outsidePlate;
    private final double[] conventional;
    private final List<WallProperty> ranged;
    private final List<LayerPrior> layers = new ArrayList<>();
    private final Parameters parameters = new Parameters();
    private final Parameter logResistance = parameters.add("log R from probe to probe");

    /** By layer. The first layer has no ratio, and a surface no capacity. */
    private final @Nullable Parameter[] logRatio;

    private final @Nullable Parameter[] logCapacity;

    public WallModel(Construction construction, Observations data, Settings settings) {
        this.construction = construction;
        this.data = data;
        priors = settings.priors();
        initialState = new InitialState(data);
        outsidePlate = data.has(OUTSIDE);
        ranged = Stream.of(LOG_R, LOG_C)
                .filter(each -> each.range(priors) != null)
                .toList();
        conventional = new double[] {
            settings.element().insideResistance(data.meanDifference(0, data.size()) >= 0),
            settings.element().outsideResistance()
        };
        layers.addAll(construction.layers());
        for (int side = 0; side < 2; side++) {
            if (data.air()[side]) {
                layers.add(side * layers.size(), new LayerPrior(conventional[side], SURFACE_SD[side], 0, 0));
            }
        }
        logRatio = new Parameter[layers.size()];
        logCapacity = new Parameter[layers.size()];
        Arrays.setAll(logRatio, j -> j == 0 ? null : parameters.add("log r" + j + "/r0"));
        Arrays.setAll(logCapacity, j -> isSurface(j) ? null : parameters.add("log c" + j));
    }

    public Construction construction() {
        return construction;
    }

    public Observations data() {
        return data;
    }

    boolean hasOutsidePlate() {
        return outsidePlate;
    }

    @Override
    public Parameters parameters() {
        return parameters;
    }

    @Override
    public int coefficients() {
        return InitialState.FREE_MODES + data.forcing().terms().size();
    }

    public boolean isOfInitialState(int coefficient) {
        return coefficient >= 0 && coefficient < InitialState.FREE_MODES;
    }

    @Override
    public boolean hasFixedRegressor(int coefficient) {
        return !isOfInitialState(coefficient)
                && data.forcing()
                                .terms()
                                .get(coefficient - InitialState.FREE_MODES)
                                .target()
                        == Forcing.Target.INSIDE_FLUX;
    }

    @Override
    public double[][] observed() {
        return data.fluxes();
    }

    /** The surface resistance of ISO 6946. */
    public double conventionalResistance(int side) {
        return conventional[side];
    }

    /** The surface resistances that lie outside the probes, which U adds. */
    public double unmeasuredResistance() {
        return (data.air()[INSIDE] ? 0 : conventional[INSIDE]) + (data.air()[OUTSIDE] ? 0 : conventional[OUTSIDE]);
    }

    public double probeToProbeResistance(double[] values) {
        return Math.exp(logResistance.in(values));
    }

    /** Of a side with an air probe. */
    public double surfaceResistance(int side, double[] values) {
        return resistances(values)[side * (layers.size() - 1)];
    }

    /** From surface to surface. */
    double resistance(double[] values) {
        double[] r = resistances(values);
        return IntStream.range(0, r.length)
                .mapToDouble(j -> isSurface(j) ? 0 : r[j])
                .sum();
    }

    double capacity(double[] values) {
        return StatUtils.sum(capacities(values));
    }

    /** From surface to surface. */
    public List<Layer> layers(double[] values) {
        double[] r = resistances(values);
        double[] c = capacities(values);
        return IntStream.range(0, r.length)
                .filter(j -> !isSurface(j))
                .mapToObj(j -> new Layer(r[j], c[j]))
                .toList();
    }

    /** The median wall, with its most resistant layer moved by up to two deviations towards a positive whole resistance. */
    public double[] start(double resistance) {
        double[] r = layers.stream().mapToDouble(LayerPrior::r).toArray();
        int largest = largestLayer(r);
        if (resistance > 0) {
            double wanted = resistance - StatUtils.sum(r) + r[largest];
            double reach = Math.exp(2 * layers.get(largest).rSd());
            r[largest] = Math.max(r[largest] / reach, Math.min(r[largest] * reach, wanted));
        }
        return withinRanges(values(r, layers.stream().mapToDouble(LayerPrior::c).toArray()));
    }

    /** The same wall, with its most resistant layer's resistance multiplied by a factor. */
    public double[] withLargestScaled(double[] values, double factor) {
        double[] r = resistances(values);
        r[largestLayer(r)] *= factor;
        return values(r, capacities(values));
    }

    private int largestLayer(double[] r) {
        int largest = isSurface(0) ? 1 : 0;
        for (int j = largest; j < r.length; j++) {
            largest = !isSurface(j) && r[j] > r[largest] ? j : largest;
        }
        return largest;
    }

    /** The same wall, with its layers scaled as little as will bring R and C into their stated ranges. */
    public double[] withinRanges(double[] values) {
        double[] r = resistances(values);
        double scale = Math.exp(-beyondRange(LOG_R, values));
        Arrays.setAll(r, j -> isSurface(j) ? r[j] : scale * r[j]);
        return values(r, Vectors.times(Math.exp(-beyondRange(LOG_C, values)), capacities(values)));
    }

    public boolean isWithinRanges(double[] values) {
        return ranged.stream().allMatch(each -> range(each).contains(Math.exp(each.of(this, values))));
    }

    /** A stated range counts as the normal with its log's mean and variance, so that a narrow one narrows the result. */
    @Override
    public double[] priorResiduals(double[] values) {
        double[] r = resistances(values);
        double[] terms = new double[parameters.size() + ranged.size()];
        int count = 0;
        for (int j = 0; j < r.length; j++) {
            LayerPrior prior = layers.get(j);
            terms[count++] = Math.log(r[j] / prior.r()) / prior.rSd();
            Parameter capacity = logCapacity[j];
            if (capacity != null) {
                terms[count++] = (capacity.in(values) - Math.log(prior.c())) / prior.cSd();
            }
        }
        for (WallProperty property : ranged) {
            double share = (property.of(this, values) - Math.log(range(property).low())) / logWidth(range(property));
            terms[count++] = (share - 0.5) * Math.sqrt(12);
        }
        return terms;
    }

    @Override
    public double[] boundResiduals(double[] values) {
        double[] terms = new double[ranged.size()];
        Arrays.setAll(terms, i -> 5 * beyondRange(ranged.get(i), values) / (MARGIN * logWidth(range(ranged.get(i)))));
        return terms;
    }

    @Override
    public double logPriorNormaliser() {
        double spreads = 1;
        for (int j = 0; j < layers.size(); j++) {
            spreads *= layers.get(j).rSd() * (isSurface(j) ? 1 : layers.get(j).cSd());
        }
        return Math.log(construction.weight() / spreads);
    }

    @Override
    public Response response(double[] values) {
        return new WallResponse(this, initialState, Modes.of(resistances(values), capacities(values)));
    }

    public static double logWidth(Range range) {
        return Math.log(range.high() / range.low());
    }

    private boolean isSurface(int layer) {
        return layers.get(layer).c() == 0;
    }

    private Range range(WallProperty property) {
        return Objects.requireNonNull(property.range(priors));
    }

    /** How far a log lies above its range less the margins, or below if negative. */
    private double beyondRange(WallProperty property, double[] values) {
        Range range = property.range(priors);
        if (range == null) {
            return 0;
        }
        double log = property.of(this, values);
        double margin = MARGIN * logWidth(range);
        return Math.max(0, log - Math.log(range.high()) + margin) + Math.min(0, log - Math.log(range.low()) - margin);
    }

    double[] resistances(double[] values) {
        double[] ratios = exponentials(logRatio, values, 1);
        return Vectors.times(probeToProbeResistance(values) / StatUtils.sum(ratios), ratios);
    }

    double[] capacities(double[] values) {
        return exponentials(logCapacity, values, 0);
    }

    private static double[] exponentials(@Nullable Parameter[] logs, double[] values, double absent) {
        double[] result = new double[logs.length];
        for (int j = 0; j < logs.length; j++) {
            Parameter log = logs[j];
            result[j] = log == null ? absent : Math.exp(log.in(values));
        }
        return result;
    }

    private double[] values(double[] r, double[] c) {
        double[] values = new double[parameters.size()];
        logResistance.set(values, Math.log(StatUtils.sum(r)));
        for (int j = 0; j < r.length; j++) {
            Parameter ratio = logRatio[j];
            Parameter capacity = logCapacity[j];
            if (ratio != null) {
                ratio.set(values, Math.log(r[j] / r[0]));
            }
            if (capacity != null) {
                capacity.set(values, Math.log(c[j]));
            }
        }
        return values;
    }
}
