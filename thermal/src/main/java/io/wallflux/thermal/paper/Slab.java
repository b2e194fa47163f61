package io.wallflux.thermal.paper;

import io.wallflux.thermal.statespace.ModalSystem;
import org.apache.commons.math3.util.MathArrays;

/**
 * One homogeneous slab in modal form.
 *
 * @param steady for each side, the modes when its temperature has long been 1 and the other's 0
 * @param shapes for each shape of the initial temperature, its modes
 */
record Slab(ModalSystem system, double[][] steady, double[][] shapes) {
    /** A way to put a slab into modal form. */
    @FunctionalInterface
    interface Solver {
        Solver EXACT = (r, c, step, films, shapes) ->
                films.absent() ? BareSlab.of(r, c, step, shapes) : FilmedSlab.of(r, c, step, films, shapes);

        Slab slab(double r, double c, double stepSeconds, FilmResistances films, ProfileBasis[] shapes);
    }

    /** The modes in the steady state between two temperatures. */
    double[] steadyState(double inside, double outside) {
        return MathArrays.ebeAdd(MathArrays.scale(inside, steady[0]), MathArrays.scale(outside, steady[1]));
    }

    /**
     * Collects modes y about the steady state, each driven by the change in u = inner·T_int − outer·T_ext:
     * y′ = decay·y + weight·(u′ − u). A mode adds inner·y to the inside flux and outer·y to the outside one. The state
     * kept is y − weight·u, which the next sample's temperatures do not enter.
     */
    static final class Builder {
        private final double[] decay;
        private final double[][] drive;
        private final double[][] toFlux;
        private final double[][] direct;
        private final double[][] steady;
        private final double[][] shapes;
        private int count;

        Builder(int modes, int shapeCount, double conductance) {
            decay = new double[modes];
            drive = new double[2][modes];
            toFlux = new double[2][modes];
            direct = new double[][] {{conductance, -conductance}, {conductance, -conductance}};
            steady = new double[2][modes];
            shapes = new double[shapeCount][modes];
        }

        /** Adds a mode and gives its index. */
        int add(double modeDecay, double weight, double inner, double outer) {
            decay[count] = modeDecay;
            toFlux[0][count] = inner;
            toFlux[1][count] = outer;
            for (int side = 0; side < 2; side++) {
                double jump = weight * (side == 0 ? inner : -outer);
                steady[side][count] = -jump;
                drive[side][count] = (modeDecay - 1) * jump;
                direct[0][side] += inner * jump;
                direct[1][side] += outer * jump;
            }
            return count++;
        }

        void start(int shape, int mode, double value) {
            shapes[shape][mode] = value;
        }

        Slab build() {
            return new Slab(new ModalSystem(decay, drive, new double[2][count], toFlux, direct), steady, shapes);
        }
    }
}
