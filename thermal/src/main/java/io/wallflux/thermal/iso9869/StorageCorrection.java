package io.wallflux.thermal.iso9869;

import io.wallflux.thermal.series.Channel;
import io.wallflux.thermal.settings.Layer;
import java.util.List;

/**
 * The heat that a wall stored between the first 24 hours of a series and the last.
 *
 * <p>With Ri and Re the resistance inside and outside layer k, and δT the rise of a side's mean temperature, the heat
 * passed at the inside face exceeds the steady flow by Fi·δTi + Fe·δTe, where Fi = Σ Ck·[Re/R + Rk²/(3R²) − Ri·Re/R²]
 * and Fe = Σ Ck·[(Rk/R)·(1/6 + (Ri + Re)/(3R)) + Ri·Re/R²].
 *
 * @param correctedResistance between the probes, m²K/W; NaN if it cannot be worked out
 * @param storedShare the change in stored heat over the heat passed; NaN if it cannot be worked out
 */
record StorageCorrection(double correctedResistance, double storedShare) {
    private static final StorageCorrection UNKNOWN = new StorageCorrection(Double.NaN, Double.NaN);
    private static final double LEAST_COVERAGE = 0.8; // A judgement: in longer gaps the heat passed is unknown.

    /** The surface resistances are those between each probe and its surface: zero for a probe on the surface. */
    static StorageCorrection of(
            HeatFlowSeries series, List<Layer> layers, double insideSurface, double outsideSurface) {
        int size = series.size();
        int day = series.blocksPerDay();
        if (layers.isEmpty() || EndOfTest.wholeDays(series) < 2 || series.coverage(0, size) < LEAST_COVERAGE) {
            return UNKNOWN;
        }
        double insideRise = series.insideMean(size - day, size) - series.insideMean(0, day);
        double outsideRise = series.outsideMean(size - day, size) - series.outsideMean(0, day);
        double total = insideSurface + layers.stream().mapToDouble(Layer::r).sum() + outsideSurface;
        double excess = 0;
        double stored = 0;
        double before = insideSurface / total;
        for (Layer layer : layers) {
            double own = layer.r() / total;
            double after = 1 - before - own;
            double fi = after + own * own / 3 - before * after;
            double fe = own * (1.0 / 6 + (before + after) / 3) + before * after;
            excess += layer.c() * (fi * insideRise + fe * outsideRise);
            stored += layer.c() * ((after + own / 2) * insideRise + (before + own / 2) * outsideRise);
            before += own;
        }
        if (series.probes.plate() == Channel.Q_EXT) {
            excess -= stored;
        }
        double seconds = series.hours(size) * 3600;
        double flux = series.flux(0, size);
        return new StorageCorrection(
                HeatFlowSeries.positive(series.difference(0, size) / (flux - excess / seconds)),
                Math.abs(stored / seconds / flux));
    }
}
