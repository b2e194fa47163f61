package io.wallflux.thermal.field;

import static io.wallflux.thermal.parametric.NoiseLevels.Part.CORRELATED;
import static io.wallflux.thermal.parametric.NoiseLevels.Part.CORRELATION_TIME;
import static io.wallflux.thermal.parametric.NoiseLevels.Part.WHITE;
import static io.wallflux.thermal.wall.Sides.INSIDE;
import static io.wallflux.thermal.wall.Sides.OUTSIDE;
import static io.wallflux.thermal.wall.WallProperty.LOG_C;
import static io.wallflux.thermal.wall.WallProperty.LOG_R;
import static io.wallflux.thermal.wall.WallProperty.LOG_U;

import io.wallflux.thermal.estimation.Evaluation;
import io.wallflux.thermal.fitting.LayeredFit;
import io.wallflux.thermal.parametric.NoiseLevels;
import io.wallflux.thermal.parametric.NoiseLevels.Part;
import io.wallflux.thermal.posterior.Fit;
import io.wallflux.thermal.settings.Element;
import io.wallflux.thermal.settings.Exposure;
import io.wallflux.thermal.settings.Settings;
import io.wallflux.thermal.statespace.KalmanFilter;
import io.wallflux.thermal.uncertainty.WallEstimates;
import io.wallflux.thermal.wall.Construction;
import io.wallflux.thermal.wall.FluxNoise;
import io.wallflux.thermal.wall.Observations;
import io.wallflux.thermal.wall.WallModel;
import io.wallflux.thermal.wall.WallProperty;
import io.wallflux.thermal.window.Window;
import java.nio.DoubleBuffer;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToDoubleFunction;

/**
 * The best construction with its noise and the posterior's moments: what {@link Fit#parameters} holds. The numbers are
 * a version, the construction's id, the means and then the standard deviations of the logs of R, C and U, each face's
 * three noise logs, each face's outlier variance by block, and the model's parameters.
 */
record StoredFit(
        Evaluation<WallModel> wall, FluxNoise noise, Map<WallProperty, Double> means, Map<WallProperty, Double> sds) {
    private static final int VERSION = 2;
    private static final int HEADER = 14;
    private static final List<WallProperty> PROPERTIES = List.of(LOG_R, LOG_C, LOG_U);
    private static final List<Part> PARTS = List.of(WHITE, CORRELATED, CORRELATION_TIME);

    static StoredFit of(LayeredFit fit, WallEstimates estimates) {
        return new StoredFit(fit.best().point(), fit.noise(), byProperty(estimates::mean), byProperty(estimates::sd));
    }

    /** Reads the parameters of a fit of this window, and refuses any others. */
    static StoredFit read(double[] stored, Window window, Settings given) {
        // Version 1 knew no sun or sky, and so had the blocks of a sheltered wall.
        boolean first = stored.length > 0 && stored[0] == 1;
        Settings settings =
                first ? given.toBuilder().exposure(Exposure.SHELTERED).build() : given;
        Observations data = Observations.of(window, settings);
        if (data == null || stored.length < HEADER + 2 * data.size() || !(first || stored[0] == VERSION)) {
            throw new IllegalArgumentException("These are not the parameters of a field fit of this window");
        }
        DoubleBuffer numbers = DoubleBuffer.wrap(stored).position(1);
        int id = first ? idOfVersion1((int) numbers.get(), settings) : (int) numbers.get();
        Map<WallProperty, Double> means = byProperty(property -> numbers.get());
        Map<WallProperty, Double> sds = byProperty(property -> numbers.get());
        double[][] logs = {take(numbers, PARTS.size()), take(numbers, PARTS.size())};
        FluxNoise noise = new FluxNoise(
                new NoiseLevels((face, part) -> logs[face][PARTS.indexOf(part)]),
                new double[][] {take(numbers, data.size()), take(numbers, data.size())});
        double[] parameters = take(numbers, numbers.remaining());
        WallModel wall = Construction.candidates(settings).stream()
                .filter(construction -> construction.id() == id)
                .map(construction -> new WallModel(construction, data, settings))
                .filter(model -> model.parameters().size() == parameters.length)
                .findFirst()
                .orElseThrow(
                        () -> new IllegalArgumentException("The fit was made with another window or other settings"));
        KalmanFilter filter =
                noise.truncated().filter(data, wall.response(parameters).system());
        return new StoredFit(new Evaluation<>(wall, parameters, filter), noise, means, sds);
    }

    /** Version 1 held a place in its list of constructions, of which a stated one was the first. */
    private static int idOfVersion1(int index, Settings settings) {
        List<Integer> ids = settings.element() == Element.WINDOW ? List.of(0, 1, 7, 6) : List.of(0, 1, 2, 3, 4, 5, 6);
        int place = index + (settings.build().isEmpty() ? 1 : 0);
        return place >= 0 && place < ids.size() ? ids.get(place) : -1;
    }

    double mean(WallProperty property) {
        return Objects.requireNonNull(means.get(property));
    }

    double sd(WallProperty property) {
        return Objects.requireNonNull(sds.get(property));
    }

    double[] numbers() {
        DoubleBuffer numbers = DoubleBuffer.allocate(HEADER + 2 * wall.samples() + wall.parameters().length);
        numbers.put(VERSION).put(wall.model().construction().id());
        PROPERTIES.forEach(property -> numbers.put(mean(property)));
        PROPERTIES.forEach(property -> numbers.put(sd(property)));
        PARTS.forEach(part -> numbers.put(noise.levels().log(INSIDE, part)));
        PARTS.forEach(part -> numbers.put(noise.levels().log(OUTSIDE, part)));
        return numbers.put(noise.outlierVariance()[INSIDE])
                .put(noise.outlierVariance()[OUTSIDE])
                .put(wall.parameters())
                .array();
    }

    private static Map<WallProperty, Double> byProperty(ToDoubleFunction<WallProperty> value) {
        Map<WallProperty, Double> values = new EnumMap<>(WallProperty.class);
        PROPERTIES.forEach(property -> values.put(property, value.applyAsDouble(property)));
        return values;
    }

    private static double[] take(DoubleBuffer numbers, int count) {
        double[] taken = new double[count];
        numbers.get(taken);
        return taken;
    }
}
