package io.wallflux.thermal.iso9869;

import io.wallflux.thermal.series.Blocks;
import io.wallflux.thermal.series.Channel;
import io.wallflux.thermal.settings.Element;
import io.wallflux.thermal.settings.Layer;
import io.wallflux.thermal.settings.Settings;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The average method of ISO 9869-1, R = ΣΔT / Σq, with its end-of-test criteria and its correction for storage. */
public final class AverageMethod {
    private static final double LIGHT_CAPACITY = 20_000;

    private AverageMethod() {}

    /**
     * R needs a probe on both surfaces. U takes each side's air temperature, or else its surface temperature and the
     * surface resistance of ISO 6946.
     *
     * @param fittedLayers surface to surface, from inside to outside; if empty, the settings' build stands in
     */
    public static AverageResult of(Blocks blocks, Settings settings, List<Layer> fittedLayers) {
        List<Layer> layers = fittedLayers.isEmpty() ? settings.build() : fittedLayers;
        Passage surfaces = best(blocks, List.of(Channel.T_INT), List.of(Channel.T_EXT));
        Passage air = best(blocks, List.of(Channel.AIR_INT, Channel.T_INT), List.of(Channel.AIR_EXT, Channel.T_EXT));
        Element element = settings.element();
        double insideSurface = element.insideResistance(!(air.difference(0, air.size()) < 0));
        double outsideSurface = element.outsideResistance();
        boolean airInside = air.inside == Channel.AIR_INT;
        boolean airOutside = air.outside == Channel.AIR_EXT;
        double unmeasured = (airInside ? 0 : insideSurface) + (airOutside ? 0 : outsideSurface);
        Storage ofSurfaces = Storage.of(surfaces, layers, 0, 0);
        Storage ofAir = Storage.of(air, layers, airInside ? insideSurface : 0, airOutside ? outsideSurface : 0);

        boolean light = element == Element.WINDOW
                || (!layers.isEmpty() && layers.stream().mapToDouble(Layer::c).sum() < LIGHT_CAPACITY);
        boolean bySurfaces = isComparable(surfaces, air.complete());
        Passage judged = bySurfaces ? surfaces : air;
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

    /** The first choice of sensors, with the inside plate before the outside one, that did not mostly fail. */
    private static Passage best(Blocks blocks, List<Channel> insides, List<Channel> outsides) {
        List<Passage> choices = new ArrayList<>();
        for (Channel plate : present(blocks, List.of(Channel.Q_INT, Channel.Q_EXT))) {
            for (Channel inside : present(blocks, insides)) {
                for (Channel outside : present(blocks, outsides)) {
                    choices.add(new Passage(blocks, inside, outside, plate));
                }
            }
        }
        int most = choices.stream().mapToInt(Passage::complete).max().orElseThrow();
        return choices.stream()
                .filter(choice -> isComparable(choice, most))
                .findFirst()
                .orElseThrow();
    }

    /** Those of some channels that the blocks have, or else the first, which then reads as one long gap. */
    private static List<Channel> present(Blocks blocks, List<Channel> channels) {
        List<Channel> present = channels.stream().filter(blocks::has).toList();
        return present.isEmpty() ? channels.subList(0, 1) : present;
    }

    private static boolean isComparable(Passage passage, int completeBlocks) {
        return 2L * passage.complete() >= completeBlocks;
    }

    private static @Nullable Double known(double value) {
        return Double.isFinite(value) ? value : null;
    }
}
