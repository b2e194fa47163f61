package io.wallflux.thermal.simulation;

import io.wallflux.thermal.settings.Layer;
import java.util.Arrays;
import java.util.List;

/**
 * Heat conduction through layers, by cell-centred finite volumes: C_i dT_i/dt = G_i (T_{i-1} - T_i) - G_{i+1} (T_i -
 * T_{i+1}), with the air beyond a surface resistance at each end. Time advances by BDF2, which is of second order and,
 * unlike Crank-Nicolson, does not ring in thin, light layers.
 */
final class FiniteVolumes {
    /** Each cell's resistance times its capacity. At a period of one hour the flux is then right to about 1 %. */
    private static final double CELL_SECONDS = 60;

    // Of a layer: enough to hold a curved profile, and a bound on the work.
    private static final int MIN_CELLS = 3;
    private static final int MAX_CELLS = 100;

    private final List<Layer> layers;
    private final int[] firstCell;
    private final double[] capacity;
    private final double[] conductance;
    private final double[] pivot;
    private final double layersResistance;
    private double insideResistance;
    private double outsideResistance;
    private double[] now;
    private double[] before;
    private double lastStep;
    private double factoredRate;
    private double airInside;
    private double airOutside;

    /** A wall in the steady state between two air temperatures. */
    FiniteVolumes(
            List<Layer> layers, double insideResistance, double outsideResistance, double inside, double outside) {
        this.layers = layers;
        this.insideResistance = insideResistance;
        this.outsideResistance = outsideResistance;
        layersResistance = layers.stream().mapToDouble(Layer::r).sum();
        firstCell = new int[layers.size() + 1];
        for (int k = 0; k < layers.size(); k++) {
            double wanted =
                    Math.ceil(Math.sqrt(layers.get(k).r() * layers.get(k).c() / CELL_SECONDS));
            firstCell[k + 1] = firstCell[k] + (int) Math.max(MIN_CELLS, Math.min(MAX_CELLS, wanted));
        }
        int cells = firstCell[layers.size()];
        capacity = new double[cells];
        double[] resistance = new double[cells + 1];
        resistance[0] = insideResistance;
        resistance[cells] = outsideResistance;
        for (int k = 0; k < layers.size(); k++) {
            for (int i = firstCell[k]; i < firstCell[k + 1]; i++) {
                capacity[i] = layers.get(k).c() / cellsOf(k);
                resistance[i] += layers.get(k).r() / cellsOf(k) / 2;
                resistance[i + 1] += layers.get(k).r() / cellsOf(k) / 2;
            }
        }
        conductance = Arrays.stream(resistance).map(r -> 1 / r).toArray();
        pivot = new double[cells];
        now = new double[cells];
        before = new double[cells];
        double flux = (inside - outside) / Arrays.stream(resistance).sum();
        for (int i = 0; i < cells; i++) {
            now[i] = (i == 0 ? inside : now[i - 1]) - flux * resistance[i];
        }
        airInside = inside;
        airOutside = outside;
    }

    List<Layer> layers() {
        return layers;
    }

    /** From surface to surface. */
    double resistance() {
        return layersResistance;
    }

    /** Sets the surface resistances for the next steps. */
    void surfaceResistances(double inside, double outside) {
        int last = layers.size() - 1;
        insideResistance = inside;
        outsideResistance = outside;
        conductance[0] = 1 / (inside + layers.get(0).r() / cellsOf(0) / 2);
        conductance[now.length] = 1 / (outside + layers.get(last).r() / cellsOf(last) / 2);
        factoredRate = 0;
    }

    /** Moves on by some seconds, at the end of which the air has these temperatures. */
    void step(double seconds, double inside, double outside) {
        // BDF2 needs the previous step to be as long; otherwise one step of backward Euler restarts it.
        boolean secondOrder = seconds == lastStep;
        factor((secondOrder ? 1.5 : 1) / seconds);
        double ofNow = (secondOrder ? 2 : 1) / seconds;
        double ofBefore = secondOrder ? -0.5 / seconds : 0;
        double[] next = before;
        double neighbour = inside;
        for (int i = 0; i < next.length; i++) {
            double stored = capacity[i] * (ofNow * now[i] + ofBefore * before[i]);
            neighbour = stored * pivot[i] + conductance[i] * pivot[i] * neighbour;
            next[i] = neighbour;
        }
        neighbour = outside;
        for (int i = next.length - 1; i >= 0; i--) {
            neighbour = next[i] + conductance[i + 1] * pivot[i] * neighbour;
            next[i] = neighbour;
        }
        before = now;
        now = next;
        lastStep = seconds;
        airInside = inside;
        airOutside = outside;
    }

    double insideFlux() {
        return conductance[0] * (airInside - now[0]);
    }

    double outsideFlux() {
        return conductance[now.length] * (now[now.length - 1] - airOutside);
    }

    double insideSurface() {
        return airInside - insideResistance * insideFlux();
    }

    double outsideSurface() {
        return airOutside + outsideResistance * outsideFlux();
    }

    double airInside() {
        return airInside;
    }

    double airOutside() {
        return airOutside;
    }

    /**
     * A wall of other layers in this one's place. With as many layers, each keeps its temperatures. Otherwise the
     * unchanged layers do, and a new one starts in the steady state.
     */
    FiniteVolumes withLayers(List<Layer> others) {
        FiniteVolumes changed = new FiniteVolumes(others, insideResistance, outsideResistance, airInside, airOutside);
        changed.inherit(this);
        return changed;
    }

    private void inherit(FiniteVolumes old) {
        for (int k = 0; k < layers.size(); k++) {
            int source = layers.size() == old.layers.size() ? k : old.layers.indexOf(layers.get(k));
            for (int i = 0; source >= 0 && i < cellsOf(k); i++) {
                now[firstCell[k] + i] = old.temperature(source, (i + 0.5) / cellsOf(k));
            }
        }
    }

    private double temperature(int layer, double depth) {
        double position = depth * cellsOf(layer) - 0.5;
        int left = Math.max(0, Math.min(cellsOf(layer) - 2, (int) position));
        int cell = firstCell[layer] + left;
        return now[cell] + (position - left) * (now[cell + 1] - now[cell]);
    }

    private int cellsOf(int layer) {
        return firstCell[layer + 1] - firstCell[layer];
    }

    /** The reciprocal pivots of the Thomas algorithm for the matrix rate·C + K. EJML has no tridiagonal solver. */
    private void factor(double rate) {
        if (rate == factoredRate) {
            return;
        }
        for (int i = 0; i < pivot.length; i++) {
            double eliminated = i == 0 ? 0 : conductance[i] * conductance[i] * pivot[i - 1];
            pivot[i] = 1 / (rate * capacity[i] + conductance[i] + conductance[i + 1] - eliminated);
        }
        factoredRate = rate;
    }
}
