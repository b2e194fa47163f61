package io.wallflux.thermal.field;

import io.wallflux.thermal.posterior.Fit;
import io.wallflux.thermal.settings.Settings;
import io.wallflux.thermal.window.Window;
import java.nio.DoubleBuffer;
import java.util.Arrays;

/**
 * The best build with its noise and the posterior's moments: what {@link Fit#parameters} holds. The numbers are a
 * version, the build's place among the candidates, the mean and then the standard deviation of the logs of R, C and U,
 * each face's three noise logs, each face's excess variance by block, and the layout's parameters.
 */
record Fitted(Wall wall, FluxNoise noise, double[] logs, double[] sds) {
    private static final int VERSION = 1;
    private static final int HEADER = 14;

    static Fitted of(Search search, Summary summary) {
        double[] logs = new double[3];
        double[] sds = new double[3];
        Arrays.setAll(logs, summary::log);
        Arrays.setAll(sds, summary::sd);
        return new Fitted(search.best().wall(), search.noise(), logs, sds);
    }

    /** Reads the parameters of a fit of this window, and refuses any others. */
    static Fitted read(double[] parameters, Window window, Settings settings) {
        Observations data = Observations.of(window, settings);
        if (data == null || parameters.length < HEADER + 2 * data.size() || parameters[0] != VERSION) {
            throw new IllegalArgumentException("These are not the parameters of a field fit of this window");
        }
        Layout layout = new Layout(Build.candidates(settings).get((int) parameters[1]), data, settings);
        DoubleBuffer numbers = DoubleBuffer.wrap(parameters).position(2);
        double[] logs = take(numbers, 3);
        double[] sds = take(numbers, 3);
        FluxNoise noise = new FluxNoise(
                new double[][] {take(numbers, 3), take(numbers, 3)},
                new double[][] {take(numbers, data.size()), take(numbers, data.size())});
        if (numbers.remaining() != layout.size()) {
            throw new IllegalArgumentException("The fit was made with another window or other settings");
        }
        double[] point = take(numbers, layout.size());
        Wall wall = Wall.of(
                data,
                layout,
                point,
                noise.shortened()
                        .filter(data, Wall.responseOf(data, layout, point).system()));
        return new Fitted(wall, noise, logs, sds);
    }

    double[] parameters(Settings settings) {
        int size = wall.layout().size();
        return DoubleBuffer.allocate(HEADER + 2 * wall.data().size() + size)
                .put(VERSION)
                .put(Build.candidates(settings).indexOf(wall.layout().build()))
                .put(logs)
                .put(sds)
                .put(noise.logs()[0])
                .put(noise.logs()[1])
                .put(noise.excess()[0])
                .put(noise.excess()[1])
                .put(wall.point(), 0, size)
                .array();
    }

    private static double[] take(DoubleBuffer numbers, int count) {
        double[] taken = new double[count];
        numbers.get(taken);
        return taken;
    }
}
