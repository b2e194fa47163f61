package io.wallflux.thermal.wall;

import static io.wallflux.thermal.wall.Sides.INSIDE;
import static io.wallflux.thermal.wall.Sides.OUTSIDE;

import io.wallflux.thermal.numerics.Vectors;
import io.wallflux.thermal.statespace.ModalSystem;
import org.jspecify.annotations.Nullable;

/**
 * A wall's fluxes as means over blocks. A block's mean flux is the steady one plus the change in stored heat between
 * its edges, so energy is conserved exactly however long the blocks are. Within a block a temperature is the parabola
 * with the given mean and edges, and the modes are integrated exactly. Less the part that follows the temperature at
 * the same edge, a mode is z' = decay·z + fromStart·edge + fromMean·mean.
 */
public final class BlockResponse {
    private final Modes modes;
    private final double perSecond;
    private @Nullable ModalSystem system;
    private final double[] decay = new double[Modes.COUNT];
    private final double[] fromStart = new double[Modes.COUNT];
    private final double[] fromMean = new double[Modes.COUNT];
    private final double[] fromEnd = new double[Modes.COUNT];

    public BlockResponse(Modes modes, double stepSeconds) {
        this.modes = modes;
        perSecond = 1 / stepSeconds;
        for (int k = 0; k < Modes.COUNT; k++) {
            // The integrals of z·exp(−z(1 − s))·sⁿ over [0, 1]. For small z their recurrence runs down, not up.
            double z = stepSeconds / modes.seconds(k);
            double constant;
            double linear;
            double square;
            if (z < 0.02) {
                square = z / 3 * (1 - z / 4 * (1 - z / 5 * (1 - z / 6 * (1 - z / 7 * (1 - z / 8)))));
                linear = z * (1 - square) / 2;
                constant = z * (1 - linear);
            } else {
                constant = 1 - Math.exp(-z);
                linear = 1 - constant / z;
                square = 1 - 2 * linear / z;
            }
            decay[k] = 1 - constant;
            fromMean[k] = 6 * (linear - square);
            fromEnd[k] = linear - fromMean[k] / 2;
            fromStart[k] = constant - linear - fromMean[k] / 2 + decay[k] * fromEnd[k];
        }
    }

    /**
     * The mean fluxes, by face and block.
     *
     * @param initial the modes at the first edge
     * @param means the temperatures, by side and block
     * @param edges the temperatures at the blocks' edges: one more than there are blocks
     */
    public double[][] respond(double[] initial, double[][] means, double[][] edges) {
        int size = means[INSIDE].length;
        double[][] stored = {new double[size + 1], new double[size + 1]};
        for (int k = 0; k < Modes.COUNT; k += 2) {
            addTwoModes(k, initial, means, edges, stored);
        }
        double[][] fluxes = new double[2][size];
        for (int face = 0; face < 2; face++) {
            for (int side = 0; side < 2; side++) {
                Vectors.add(stored[face], withEdge(face, side), edges[side]);
                Vectors.add(fluxes[face], steady(side), means[side]);
            }
            addChanges(fluxes[face], stored[face]);
        }
        return fluxes;
    }

    /** The same at the inside face alone, with the temperature of one side and the other at zero. */
    double[] respondInside(double[] initial, int side, double[] means, double[] edges) {
        double[] stored = Vectors.times(withEdge(INSIDE, side), edges);
        for (int k = 0; k < Modes.COUNT; k += 5) {
            addFiveModes(k, initial, side, means, edges, stored);
        }
        double[] flux = Vectors.times(steady(side), means);
        addChanges(flux, stored);
        return flux;
    }

    private double steady(int side) {
        return (side == INSIDE ? 1 : -1) / modes.resistance();
    }

    /** A face's flux for each unit by which a mode changes in a block. */
    private double toFlux(int face, int mode) {
        return (face == INSIDE ? perSecond : -perSecond) * modes.weight(face, mode);
    }

    /** The part of the stored heat that follows a temperature at the same edge, which the states below leave out. */
    private double withEdge(int face, int side) {
        double sum = 0;
        for (int k = 0; k < Modes.COUNT; k++) {
            sum += toFlux(face, k) * fromEnd[k] * modes.weight(side, k);
        }
        return sum;
    }

    private static void addChanges(double[] flux, double[] stored) {
        for (int t = 0; t < flux.length; t++) {
            flux[t] += stored[t + 1] - stored[t];
        }
    }

    /** A mode waits for its own last value, so several are written out to run side by side. */
    private void addTwoModes(int k, double[] initial, double[][] means, double[][] edges, double[][] stored) {
        double[] meanIn = means[INSIDE];
        double[] meanOut = means[OUTSIDE];
        double[] edgeIn = edges[INSIDE];
        double[] edgeOut = edges[OUTSIDE];
        double[] inner = stored[INSIDE];
        double[] outer = stored[OUTSIDE];
        double in0 = modes.weight(INSIDE, k);
        double out0 = modes.weight(OUTSIDE, k);
        double kept0 = decay[k];
        double early0 = fromStart[k];
        double middle0 = fromMean[k];
        double toInner0 = toFlux(INSIDE, k);
        double toOuter0 = toFlux(OUTSIDE, k);
        double z0 = initial[k] - fromEnd[k] * (in0 * edgeIn[0] + out0 * edgeOut[0]);
        double in1 = modes.weight(INSIDE, k + 1);
        double out1 = modes.weight(OUTSIDE, k + 1);
        double kept1 = decay[k + 1];
        double early1 = fromStart[k + 1];
        double middle1 = fromMean[k + 1];
        double toInner1 = toFlux(INSIDE, k + 1);
        double toOuter1 = toFlux(OUTSIDE, k + 1);
        double z1 = initial[k + 1] - fromEnd[k + 1] * (in1 * edgeIn[0] + out1 * edgeOut[0]);
        for (int t = 0; t < meanIn.length; t++) {
            inner[t] += toInner0 * z0 + toInner1 * z1;
            outer[t] += toOuter0 * z0 + toOuter1 * z1;
            z0 = kept0 * z0
                    + (early0 * (in0 * edgeIn[t] + out0 * edgeOut[t])
                            + middle0 * (in0 * meanIn[t] + out0 * meanOut[t]));
            z1 = kept1 * z1
                    + (early1 * (in1 * edgeIn[t] + out1 * edgeOut[t])
                            + middle1 * (in1 * meanIn[t] + out1 * meanOut[t]));
        }
        inner[meanIn.length] += toInner0 * z0 + toInner1 * z1;
        outer[meanIn.length] += toOuter0 * z0 + toOuter1 * z1;
    }

    /** With one face and one side, each state can be in the unit of the flux. */
    private void addFiveModes(int k, double[] initial, int side, double[] means, double[] edges, double[] stored) {
        double gain0 = toFlux(INSIDE, k) * modes.weight(side, k);
        double kept0 = decay[k];
        double early0 = gain0 * fromStart[k];
        double middle0 = gain0 * fromMean[k];
        double z0 = toFlux(INSIDE, k) * initial[k] - gain0 * fromEnd[k] * edges[0];
        double gain1 = toFlux(INSIDE, k + 1) * modes.weight(side, k + 1);
        double kept1 = decay[k + 1];
        double early1 = gain1 * fromStart[k + 1];
        double middle1 = gain1 * fromMean[k + 1];
        double z1 = toFlux(INSIDE, k + 1) * initial[k + 1] - gain1 * fromEnd[k + 1] * edges[0];
        double gain2 = toFlux(INSIDE, k + 2) * modes.weight(side, k + 2);
        double kept2 = decay[k + 2];
        double early2 = gain2 * fromStart[k + 2];
        double middle2 = gain2 * fromMean[k + 2];
        double z2 = toFlux(INSIDE, k + 2) * initial[k + 2] - gain2 * fromEnd[k + 2] * edges[0];
        double gain3 = toFlux(INSIDE, k + 3) * modes.weight(side, k + 3);
        double kept3 = decay[k + 3];
        double early3 = gain3 * fromStart[k + 3];
        double middle3 = gain3 * fromMean[k + 3];
        double z3 = toFlux(INSIDE, k + 3) * initial[k + 3] - gain3 * fromEnd[k + 3] * edges[0];
        double gain4 = toFlux(INSIDE, k + 4) * modes.weight(side, k + 4);
        double kept4 = decay[k + 4];
        double early4 = gain4 * fromStart[k + 4];
        double middle4 = gain4 * fromMean[k + 4];
        double z4 = toFlux(INSIDE, k + 4) * initial[k + 4] - gain4 * fromEnd[k + 4] * edges[0];
        for (int t = 0; t < means.length; t++) {
            double edge = edges[t];
            double mean = means[t];
            stored[t] += (z0 + z1) + (z2 + z3) + z4;
            z0 = kept0 * z0 + (early0 * edge + middle0 * mean);
            z1 = kept1 * z1 + (early1 * edge + middle1 * mean);
            z2 = kept2 * z2 + (early2 * edge + middle2 * mean);
            z3 = kept3 * z3 + (early3 * edge + middle3 * mean);
            z4 = kept4 * z4 + (early4 * edge + middle4 * mean);
        }
        stored[means.length] += (z0 + z1) + (z2 + z3) + z4;
    }

    /** The wall for temperatures that are constant within each block, which is how their errors are taken to be. */
    public ModalSystem system() {
        if (system == null) {
            system = buildSystem();
        }
        return system;
    }

    private ModalSystem buildSystem() {
        double conductance = 1 / modes.resistance();
        double[][] drive = new double[2][Modes.COUNT];
        double[][] toOutput = new double[2][Modes.COUNT];
        double[][] direct = {{conductance, -conductance}, {conductance, -conductance}};
        for (int k = 0; k < Modes.COUNT; k++) {
            for (int side = 0; side < 2; side++) {
                drive[side][k] = (1 - decay[k]) * modes.weight(side, k);
                toOutput[side][k] = (side == INSIDE ? -1 : 1) * drive[side][k] * perSecond;
                direct[side][INSIDE] -= toOutput[side][k] * modes.weight(INSIDE, k);
                direct[side][OUTSIDE] -= toOutput[side][k] * modes.weight(OUTSIDE, k);
            }
        }
        return new ModalSystem(decay, drive, new double[2][Modes.COUNT], toOutput, direct);
    }
}
