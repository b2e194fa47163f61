package io.wallflux.thermal.wall;

import static io.wallflux.thermal.wall.Sides.INSIDE;
import static io.wallflux.thermal.wall.Sides.OUTSIDE;

import io.wallflux.thermal.forcing.Forcing.Target;
import io.wallflux.thermal.forcing.Forcing.Term;
import io.wallflux.thermal.numerics.Vectors;
import io.wallflux.thermal.parametric.SeparableModel;
import io.wallflux.thermal.statespace.ModalSystem;

/** A wall's fluxes under its observations. The coefficients are the free initial modes', and then the forcing's terms'. */
final class WallResponse implements SeparableModel.Response {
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
        Inputs inputs = new Inputs(Vectors.copy(data.means()), Vectors.copy(data.edges()), new double[data.size()]);
        int index = InitialState.FREE_MODES;
        for (Term term : data.forcing().terms()) {
            inputs.add(term, term.mean() + term.sd() * coefficients[index++]);
        }
        return respond(inputs, coefficients);
    }

    @Override
    public double[][] regressor(int coefficient, int samples) {
        if (model.isOfInitialState(coefficient)) {
            double[] state = new double[Modes.COUNT];
            state[coefficient] = initialState.sd(modes, coefficient);
            return system().relax(state, samples);
        }
        Term term = data.forcing().terms().get(coefficient - InitialState.FREE_MODES);
        if (term.target() == Target.INSIDE_FLUX) {
            return new double[][] {Vectors.times(term.sd(), term.means()), new double[samples]};
        }
        Inputs inputs = new Inputs(new double[2][samples], new double[2][samples + 1], new double[samples]);
        inputs.add(term, term.sd());
        return respond(inputs, new double[InitialState.FREE_MODES]);
    }

    private double[][] respond(Inputs inputs, double[] departures) {
        double[] state = initialState.expected(modes, inputs.means(), inputs.edges());
        for (int k = 0; k < InitialState.FREE_MODES; k++) {
            state[k] += departures[k] * initialState.sd(modes, k);
        }
        double[][] fluxes = blocks.respond(state, inputs.means(), inputs.edges());
        Vectors.add(fluxes[INSIDE], 1, inputs.onPlate());
        return fluxes;
    }

    /** The temperatures that drive the two faces, and what the inside plate reads besides the flux. */
    private record Inputs(double[][] means, double[][] edges, double[] onPlate) {
        void add(Term term, double factor) {
            if (term.target() == Target.INSIDE_FLUX) {
                Vectors.add(onPlate, factor, term.means());
            } else {
                int side = term.target() == Target.INSIDE_TEMPERATURE ? INSIDE : OUTSIDE;
                Vectors.add(means[side], factor, term.means());
                Vectors.add(edges[side], factor, term.edges());
            }
        }
    }
}
