package io.wallflux.thermal.field;

import io.wallflux.thermal.statespace.KalmanFilter;
import io.wallflux.thermal.statespace.ModalSystem;
import io.wallflux.thermal.wall.BlockResponse;
import io.wallflux.thermal.wall.Modes;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * One build at one point, held against the observations. The point is the layout's parameters followed by the free
 * initial modes. Those enter linearly, so they are always at their best values for the filter last applied.
 */
final class Wall {
    private final Observations data;
    private final InitialState initial;
    private final Layout layout;
    private final BlockResponse response;
    private final ModalSystem system;
    private final double[] point;
    private final double[][] residuals;
    private final double[][] whiteResiduals;
    private final double[][][] relaxations;
    private final double[][][] whiteRelaxations;
    private final double cost;
    private final KalmanFilter filter;
    private double @Nullable [][][] columns;

    private Wall(
            Observations data,
            InitialState initial,
            Layout layout,
            BlockResponse response,
            double[] parameters,
            KalmanFilter filter) {
        this.data = data;
        this.initial = initial;
        this.layout = layout;
        this.response = response;
        this.filter = filter;
        system = response.system();
        int size = layout.size();
        point = Arrays.copyOf(Arrays.copyOf(parameters, size), size + InitialState.FREE);
        residuals = Series.copy(data.fluxes());
        Series.add(residuals, -1, respond(response, point));
        whiteResiduals = filter.whiten(residuals);
        relaxations = new double[InitialState.FREE][][];
        whiteRelaxations = new double[InitialState.FREE][][];
        double[] pull = new double[InitialState.FREE];
        for (int k = 0; k < InitialState.FREE; k++) {
            relaxations[k] = system.relax(initial.unit(response.modes(), k), data.size());
            whiteRelaxations[k] = filter.whiten(relaxations[k]);
            pull[k] = Series.dot(whiteRelaxations[k], whiteResiduals);
        }
        double[][] gram = Precision.gram(new double[0][], whiteRelaxations, 0, data.size());
        for (int k = 0; k < InitialState.FREE; k++) {
            gram[k][k] += 1;
        }
        double[] start = new Precision(gram).solve(pull);
        for (int k = 0; k < InitialState.FREE; k++) {
            point[size + k] = start[k];
            Series.add(residuals, -start[k], relaxations[k]);
            Series.add(whiteResiduals, -start[k], whiteRelaxations[k]);
        }
        double[] prior = layout.priorTerms(point, true);
        cost = (Series.dot(whiteResiduals, whiteResiduals) + Series.dot(prior, prior) + Series.dot(start, start)) / 2;
    }

    static Wall of(Observations data, Layout layout, double[] parameters, KalmanFilter filter) {
        return new Wall(data, new InitialState(data), layout, responseOf(data, layout, parameters), parameters, filter);
    }

    static BlockResponse responseOf(Observations data, Layout layout, double[] parameters) {
        return new BlockResponse(
                Modes.of(layout.r(parameters), layout.c(parameters)),
                data.span().stepSeconds());
    }

    /** The same build with other parameters. */
    Wall at(double[] parameters) {
        return new Wall(data, initial, layout, responseAt(parameters), parameters, filter);
    }

    /** The same parameters under other noise. */
    Wall under(KalmanFilter other) {
        return other == filter ? this : new Wall(data, initial, layout, response, point, other);
    }

    Observations data() {
        return data;
    }

    Layout layout() {
        return layout;
    }

    KalmanFilter filter() {
        return filter;
    }

    ModalSystem system() {
        return system;
    }

    Modes modes() {
        return response.modes();
    }

    InitialState initial() {
        return initial;
    }

    /** About what variance the temperatures' errors, now and earlier, give each residual, by face and block. */
    double[][] boundaryNoise() {
        double[][] errors = data.boundaryVariance();
        double[][] variance = new double[2][data.size()];
        for (int face = 0; face < 2; face++) {
            Series.add(variance[face], Series.square(system.direct()[face][0]), errors[0]);
            Series.add(variance[face], Series.square(system.direct()[face][1]), errors[1]);
        }
        for (int k = 0; k < system.modes(); k++) {
            double state = 0;
            for (int t = 0; t < data.size(); t++) {
                variance[0][t] += Series.square(system.toOutput()[0][k]) * state;
                variance[1][t] += Series.square(system.toOutput()[1][k]) * state;
                state = Series.square(system.decay()[k]) * state
                        + Series.square(system.fromOld()[0][k]) * errors[0][t]
                        + Series.square(system.fromOld()[1][k]) * errors[1][t];
            }
        }
        return variance;
    }

    double[] point() {
        return point;
    }

    /** The logs of R, C and U. */
    double[] totals() {
        return layout.totals(point);
    }

    /** The gradients of {@link #totals}. */
    double[][] totalSlopes() {
        return layout.derivatives(layout::totals, point);
    }

    /** Measured less predicted fluxes, by face and block; NaN where there is none. */
    double[][] residuals() {
        return residuals;
    }

    double[][] whiteResiduals() {
        return whiteResiduals;
    }

    double[][] prediction() {
        return respond(response, point);
    }

    /** Minus the log of likelihood times prior, up to a constant that depends on the filter alone. */
    double cost() {
        return cost;
    }

    /** The derivatives of the predicted fluxes, by coordinate of the point, face and block. */
    double[][][] columns() {
        if (columns == null) {
            double[][][] derivatives = new double[point.length][][];
            double[][] base = prediction();
            for (int i = 0; i < layout.size(); i++) {
                double[] nudged = point.clone();
                nudged[i] += Layout.NUDGE;
                derivatives[i] = respond(responseAt(nudged), nudged);
                for (int face = 0; face < 2; face++) {
                    double[] column = derivatives[i][face];
                    double[] from = base[face];
                    for (int t = 0; t < column.length; t++) {
                        column[t] = (column[t] - from[t]) * (1 / Layout.NUDGE);
                    }
                }
            }
            System.arraycopy(relaxations, 0, derivatives, layout.size(), InitialState.FREE);
            columns = derivatives;
        }
        return columns;
    }

    /** {@link #columns}, whitened by any filter. */
    double[][][] whiteColumns(KalmanFilter by) {
        double[][][] raw = columns();
        double[][][] white = new double[raw.length][][];
        Arrays.setAll(
                white,
                i -> by == filter && i >= layout.size() ? whiteRelaxations[i - layout.size()] : by.whiten(raw[i]));
        return white;
    }

    BlockResponse responseAt(double[] parameters) {
        return new BlockResponse(
                response.modes().near(layout.r(parameters), layout.c(parameters)),
                data.span().stepSeconds());
    }

    private double[][] respond(BlockResponse by, double[] at) {
        return by.respond(initial.at(by.modes(), at, layout.size()), data.means(), data.edges());
    }
}
