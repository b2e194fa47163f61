package io.wallflux.thermal.field;

import static io.wallflux.thermal.wall.Sides.INSIDE;
import static io.wallflux.thermal.wall.Sides.OUTSIDE;

import io.wallflux.thermal.settings.Settings;
import io.wallflux.thermal.statespace.KalmanFilter;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * Every build that the data allow, each at its mode, and the noise. All are first fitted under generous noise. Then, in
 * a fixed number of rounds, the best one's residuals give the outliers and the noise, and the builds still in the
 * running are fitted again. The work is bounded, and nothing is random.
 *
 * @param fits under one filter, the most probable first
 * @param noise as estimated; the fits use its {@link FluxNoise#shortened} form
 */
record Search(List<Laplace> fits, FluxNoise noise) {
    private static final int ROUNDS = 3;
    private static final int MOST_ROBUST_ROUNDS = 5;
    private static final double OUTLIER_SDS = 3;
    private static final double HARSH_SDS = 1.5;
    private static final double DRAGGED = 2;

    /** By how much its log evidence may trail before a build gets no more steps, and before it is dropped. */
    private static final double IDLE = 8;

    private static final double DROPPED = 30;

    /** The first fit alone, which is enough to tell whether any wall explains the data. */
    static Search rough(Observations data, Settings settings) {
        FluxNoise noise = FluxNoise.rough(data);
        double resistance =
                data.meanDifference(0, data.size()) / Series.mean(data.fluxes()[data.has(INSIDE) ? INSIDE : OUTSIDE]);
        List<Layout> layouts = Build.candidates(settings).stream()
                .map(build -> new Layout(build, data, settings))
                .toList();
        Layout first = layouts.get(0);
        KalmanFilter filter = noise.filter(
                data, Wall.responseOf(data, first, first.start(resistance)).system());
        List<Wall> walls = layouts.stream()
                .map(layout -> Wall.of(data, layout, layout.start(resistance), filter))
                .sorted(Comparator.comparingDouble(Wall::cost))
                .toList();
        return new Search(descend(walls, filter, 6, 1), noise);
    }

    Laplace best() {
        return fits.get(0);
    }

    Search refined(Settings settings) {
        Search search = this;
        for (int round = 0; round < MOST_ROBUST_ROUNDS && search.isDragged(); round++) {
            search = search.robust();
        }
        for (int round = 0; round < ROUNDS; round++) {
            search = search.pruned().refined(settings, round);
        }
        return search;
    }

    /** Whether some residuals are large even by the first fit's generous noise, and are not yet discounted. */
    private boolean isDragged() {
        for (double[] face : best().residuals()) {
            for (double innovation : face) {
                if (Math.abs(innovation) > DRAGGED) {
                    return true;
                }
            }
        }
        return false;
    }

    /** A false temperature bends the fit towards itself and so hides. A harsh limit lets the fit break free. */
    private Search robust() {
        Wall best = best().wall();
        FluxNoise next = noise.withExcess(Outliers.excess(best, HARSH_SDS));
        return new Search(descend(walls(), next.filter(best.data(), best.system()), 4, 1), next);
    }

    private List<Wall> walls() {
        return fits.stream().map(Laplace::wall).toList();
    }

    private Search refined(Settings settings, int round) {
        Wall best = best().wall();
        NoiseFit noiseFit = new NoiseFit(best, settings);
        FluxNoise next = noise.withExcess(Outliers.excess(best, OUTLIER_SDS));
        next = round == 0 ? noiseFit.improve(noiseFit.guess(next.excess()), 1) : noiseFit.improve(next, 3);
        KalmanFilter filter = next.shortened().filter(best.data(), best.system());
        boolean last = round == ROUNDS - 1;
        return new Search(descend(walls(), filter, last ? 12 : 6, last ? 0.01 : 0.2), next);
    }

    private static List<Laplace> descend(List<Wall> walls, KalmanFilter filter, int mostSteps, double tolerance) {
        List<Laplace> fits = new ArrayList<>();
        double lead = Double.NEGATIVE_INFINITY;
        for (Wall wall : walls) {
            Laplace fit = Descent.from(wall.under(filter), mostSteps, tolerance, lead - IDLE);
            if (Double.isFinite(fit.logEvidence())) {
                fits.add(fit);
                lead = Math.max(lead, fit.logEvidence());
            }
        }
        if (fits.isEmpty()) {
            throw new ArithmeticException("No build gives a finite likelihood");
        }
        fits.sort(Comparator.comparingDouble(fit -> -fit.logEvidence()));
        return fits;
    }

    private Search pruned() {
        double least = best().logEvidence() - DROPPED;
        return new Search(
                fits.stream()
                        .filter(fit -> fit.logEvidence() + fit.promise() >= least)
                        .toList(),
                noise);
    }
}
