package io.wallflux.thermal.wall;

import static io.wallflux.thermal.wall.Sides.INSIDE;
import static io.wallflux.thermal.wall.Sides.OUTSIDE;

import io.wallflux.thermal.statespace.ModalSystem;
import org.jspecify.annotations.Nullable;

/**
 * A wall's fluxes as means over blocks. A block's mean flux is the steady one plus the change in stored heat between
 * its edges, so energy is conserved exactly however long the blocks are. Within a block a temperature is the parabola
 * with the given mean and edges, and the modes are integrated exactly.
 */
public final class BlockResponse {
    private final Modes modes;
    private final double stepSeconds;
    private @Nullable ModalSystem system;
    private final double[] decay = new double[Modes.COUNT];
    private final double[] fromStart = new double[Modes.COUNT];
    private final double[] fromMean = new double[Modes.COUNT];
    private final double[] fromEnd = new double[Modes.COUNT];

    public BlockResponse(Modes modes, double stepSeconds) {
        this.modes = modes;
        this.stepSeconds = stepSeconds;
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
            fromStart[k] = constant - linear - fromMean[k] / 2;
            fromEnd[k] = linear - fromMean[k] / 2;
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
        double[] meanIn = means[INSIDE];
        double[] meanOut = means[OUTSIDE];
        double[] edgeIn = edges[INSIDE];
        double[] edgeOut = edges[OUTSIDE];
        double conductance = 1 / modes.resistance();
        double[] inner = new double[meanIn.length];
        for (int t = 0; t < inner.length; t++) {
            inner[t] = conductance * (meanIn[t] - meanOut[t]);
        }
        double[] outer = inner.clone();
        for (int k = 0; k < Modes.COUNT; k++) {
            double in = modes.weight(INSIDE, k);
            double out = modes.weight(OUTSIDE, k);
            double toInner = in / stepSeconds;
            double toOuter = out / stepSeconds;
            double kept = decay[k];
            double early = fromStart[k];
            double middle = fromMean[k];
            double late = fromEnd[k];
            double x = initial[k];
            double start = in * edgeIn[0] + out * edgeOut[0];
            for (int t = 0; t < inner.length; t++) {
                double end = in * edgeIn[t + 1] + out * edgeOut[t + 1];
                double next = kept * x + (early * start + middle * (in * meanIn[t] + out * meanOut[t]) + late * end);
                inner[t] += toInner * (next - x);
                outer[t] -= toOuter * (next - x);
                x = next;
                start = end;
            }
        }
        return new double[][] {inner, outer};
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
                toOutput[side][k] = (side == INSIDE ? -1 : 1) * drive[side][k] / stepSeconds;
                direct[side][INSIDE] -= toOutput[side][k] * modes.weight(INSIDE, k);
                direct[side][OUTSIDE] -= toOutput[side][k] * modes.weight(OUTSIDE, k);
            }
        }
        return new ModalSystem(decay, drive, new double[2][Modes.COUNT], toOutput, direct);
    }
}
