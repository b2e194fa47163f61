package io.wallflux.thermal.wall;

import static io.wallflux.thermal.wall.Sides.INSIDE;
import static io.wallflux.thermal.wall.Sides.OUTSIDE;

import io.wallflux.thermal.forcing.Forcing.Target;
import io.wallflux.thermal.forcing.Forcing.Term;
import io.wallflux.thermal.numerics.Vectors;
import io.wallflux.thermal.parametric.SeparableModel;
import io.wallflux.thermal.statespace.ModalSystem;
import java.util.Arrays;
import java.util.List;

/** A wall's fluxes under its observations. The coefficients are the free initial modes', and then the forcing's terms'. */
final class WallResponse implements SeparableModel.Response {
    private static final double[] NOT_OBSERVED = {};

    /** A mode that has fallen to this share is over. That keeps it clear of subnormal numbers, which are slow. */
    private static final double NEGLIGIBLE = 1e-18;

    private final WallModel model;
    private final InitialState initialState;
    private final Observations data;
    private final Modes modes;
    private final BlockResponse blocks;

    WallResponse(WallModel model, InitialState initialState, Modes modes) {
        this.model = model;
        this.initialState = initialState;
        this.modes = modes;
        data = model.data();
        blocks = new BlockResponse(modes, data.span().stepSeconds());
    }

    @Override
    public WallResponse near(double[] values) {
        return new WallResponse(model, initialState, modes.near(model.resistances(values), model.capacities(values)));
    }

    @Override
    public ModalSystem system() {
        return blocks.system();
    }

    @Override
    public double[][] outputs(double[] coefficients) {
        return respond(inputs(coefficients), coefficients);
    }

    /** The temperatures are the same for all. */
    @Override
    public double[][][] differences(List<SeparableModel.Response> others, double[] coefficients, double step) {
        Inputs inputs = inputs(coefficients);
        double[][] base = respond(inputs, coefficients);
        double[][][] columns = new double[others.size()][][];
        for (int i = 0; i < columns.length; i++) {
            columns[i] = Vectors.slope(base, ((WallResponse) others.get(i)).respond(inputs, coefficients), step);
        }
        return columns;
    }

    @Override
    public double[][] regressor(int coefficient, int samples) {
        double[] outer = model.hasOutsidePlate() ? new double[samples] : NOT_OBSERVED;
        if (model.isOfInitialState(coefficient)) {
            return relaxation(coefficient, new double[samples], outer);
        }
        Term term = data.forcing().terms().get(coefficient - InitialState.FREE_MODES);
        if (term.target() == Target.INSIDE_FLUX) {
            return new double[][] {Vectors.times(term.sd(), term.means()), outer};
        }
        if (model.hasOutsidePlate()) {
            Inputs inputs = new Inputs(new double[2][samples], new double[2][samples + 1], new double[samples]);
            inputs.add(term, term.sd());
            return respond(inputs, new double[InitialState.FREE_MODES]);
        }
        double[] state = initialState.expected(modes, side(term), term.means(), term.edges());
        double[] inner = blocks.respondInside(state, side(term), term.means(), term.edges());
        return new double[][] {Vectors.times(term.sd(), inner), outer};
    }

    /** The fluxes as one deviation of a mode dies away. */
    private double[][] relaxation(int mode, double[] inner, double[] outer) {
        ModalSystem system = system();
        double x = initialState.sd(modes, mode);
        double negligible = NEGLIGIBLE * x;
        for (int t = 0; t < inner.length && x > negligible; t++, x *= system.decay()[mode]) {
            inner[t] = system.toOutput()[INSIDE][mode] * x;
            if (outer.length > 0) {
                outer[t] = system.toOutput()[OUTSIDE][mode] * x;
            }
        }
        return new double[][] {inner, outer};
    }

    private Inputs inputs(double[] coefficients) {
        Inputs inputs = new Inputs(Vectors.copy(data.means()), Vectors.copy(data.edges()), new double[data.size()]);
        int index = InitialState.FREE_MODES;
        for (Term term : data.forcing().terms()) {
            double factor = term.mean() + term.sd() * coefficients[index++];
            if (factor != 0) {
                inputs.add(term, factor);
            }
        }
        return inputs;
    }

    private double[][] respond(Inputs inputs, double[] departures) {
        double[][] means = inputs.means();
        double[][] edges = inputs.edges();
        double[] state = initialState.expected(modes, INSIDE, means[INSIDE], edges[INSIDE]);
        double[] fromOutside = initialState.expected(modes, OUTSIDE, means[OUTSIDE], edges[OUTSIDE]);
        for (int k = 0; k < InitialState.FREE_MODES; k++) {
            state[k] += departures[k] * initialState.sd(modes, k);
        }
        double[][] fluxes;
        if (model.hasOutsidePlate()) {
            Arrays.setAll(state, k -> state[k] + fromOutside[k]);
            fluxes = blocks.respond(state, means, edges);
        } else {
            fluxes = new double[][] {blocks.respondInside(state, INSIDE, means[INSIDE], edges[INSIDE]), NOT_OBSERVED};
            Vectors.add(fluxes[INSIDE], 1, blocks.respondInside(fromOutside, OUTSIDE, means[OUTSIDE], edges[OUTSIDE]));
        }
        Vectors.add(fluxes[INSIDE], 1, inputs.onPlate());
        return fluxes;
    }

    private static int side(Term term) {
        return term.target() == Target.INSIDE_TEMPERATURE ? INSIDE : OUTSIDE;
    }

    /** The temperatures that drive the two faces, and what the inside plate reads besides the flux. */
    private record Inputs(double[][] means, double[][] edges, double[] onPlate) {
        void add(Term term, double factor) {
            if (term.target() == Target.INSIDE_FLUX) {
                Vectors.add(onPlate, factor, term.means());
            } else {
                Vectors.add(means[side(term)], factor, term.means());
                Vectors.add(edges[side(term)], factor, term.edges());
            }
        }
    }
}
