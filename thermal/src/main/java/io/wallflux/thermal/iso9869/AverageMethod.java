package io.wallflux.thermal.iso9869;

import io.wallflux.thermal.series.Blocks;
import io.wallflux.thermal.series.Channel;
import io.wallflux.thermal.series.Probes;
import io.wallflux.thermal.settings.Element;
import io.wallflux.thermal.settings.Layer;
import io.wallflux.thermal.settings.Settings;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The average method of ISO 9869-1, R = ΣΔT / Σq, with its end-of-test criteria and its correction for storage. */
public final class AverageMethod {
    private static final double LIGHT_CAPACITY = 20_000; // J/m²K, ISO 9869-1's bound for a light element.

    private AverageMethod() {}

    /**
     * R needs a probe on both surfaces. U takes each side's air temperature, or else its surface temperature and the
     * surface resistance of ISO 6946.
     *
     * @param fittedLayers surface to surface, from inside to outside; if empty, the settings' build stands in
     */
    public static AverageResult of(Blocks blocks, Settings settings, List<Layer> fittedLayers) {
        List<Layer> layers = fittedLayers.isEmpty() ? settings.build() : fittedLayers;
        Probes probes = Probes.of(blocks);
        HeatFlowSeries surfaces = new HeatFlowSeries(blocks, probes);
        HeatFlowSeries air = airToAir(blocks, surfaces);
        Element element = settings.element();
        double insideSurface = element.insideResistance(!(air.difference(0, air.size()) < 0));
        double outsideSurface = element.outsideResistance();
        boolean airInside = air.probes.inside() == Channel.AIR_INT;
        boolean airOutside = air.probes.outside() == Channel.AIR_EXT;
        double unmeasured = (airInside ? 0 : insideSurface) + (airOutside ? 0 : outsideSurface);
        StorageCorrection ofSurfaces = StorageCorrection.of(surfaces, layers, 0, 0);
        StorageCorrection ofAir =
                StorageCorrection.of(air, layers, airInside ? insideSurface : 0, airOutside ? outsideSurface : 0);

        boolean light = element == Element.WINDOW
                || (!layers.isEmpty() && layers.stream().mapToDouble(Layer::c).sum() < LIGHT_CAPACITY);
        boolean bySurfaces = probes.inside() == Channel.T_INT && probes.outside() == Channel.T_EXT;
        HeatFlowSeries judged = bySurfaces ? surfaces : air;
        List<Criterion> criteria =
                light ? EndOfTest.light(judged) : EndOfTest.heavy(judged, bySurfaces ? ofSurfaces : ofAir);
        return new AverageResult(
                bySurfaces ? known(surfaces.resistance(0, surfaces.size())) : null,
                known(1 / (air.resistance(0, air.size()) + unmeasured)),
                bySurfaces ? known(ofSurfaces.correctedResistance()) : null,
                known(1 / (ofAir.correctedResistance() + unmeasured)),
                criteria.stream().allMatch(criterion -> Boolean.TRUE.equals(criterion.met())),
                criteria);
    }

    /** U is defined between the air on both sides, so air probes replace the wall's own if they keep half the blocks. */
    private static HeatFlowSeries airToAir(Blocks blocks, HeatFlowSeries own) {
        Probes probes = own.probes;
        return Stream.of(
                        new Probes(Channel.AIR_INT, Channel.AIR_EXT, probes.plate()),
                        new Probes(Channel.AIR_INT, probes.outside(), probes.plate()),
                        new Probes(probes.inside(), Channel.AIR_EXT, probes.plate()))
                .map(choice -> new HeatFlowSeries(blocks, choice))
                .filter(series -> 2 * series.complete() >= own.complete())
                .findFirst()
                .orElse(own);
    }

    private static @Nullable Double known(double value) {
        return Double.isFinite(value) ? value : null;
    }
}
