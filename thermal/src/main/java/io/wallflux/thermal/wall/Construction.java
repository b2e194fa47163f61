package io.wallflux.thermal.wall;

import io.wallflux.thermal.settings.Element;
import io.wallflux.thermal.settings.Settings;
import java.util.ArrayList;
import java.util.List;

/**
 * One way in which a wall may be built, as a prior: independent log-normal resistances and capacities. The medians are
 * those of usual materials and thicknesses, and the spreads are judged wide enough that the constructions overlap. Each
 * is fitted alone, which finds the layered posterior's several modes.
 *
 * @param id its number in a stored fit, which never changes
 * @param name as it stands within a sentence
 * @param layers from inside to outside
 */
public record Construction(int id, String name, List<LayerPrior> layers) {
    private static final int STATED_ID = 0;

    private static final LayerPrior PLASTER = new LayerPrior(0.035, 0.8, 18e3, 0.7);
    private static final LayerPrior BOARD = new LayerPrior(0.06, 0.7, 11e3, 0.6);
    private static final LayerPrior RENDER = new LayerPrior(0.02, 0.9, 20e3, 0.9);
    private static final LayerPrior GLASS = new LayerPrior(0.006, 0.7, 10e3, 0.5);

    private static final Construction SLAB = of(1, "one uniform slab", new LayerPrior(0.45, 1.2, 200e3, 1.5));
    private static final Construction SOLID =
            of(2, "solid masonry", PLASTER, new LayerPrior(0.35, 0.8, 400e3, 0.8), RENDER);
    private static final Construction LINED = of(
            3,
            "masonry insulated inside",
            BOARD,
            new LayerPrior(1.8, 0.9, 3e3, 1),
            new LayerPrior(0.3, 0.7, 330e3, 0.7),
            RENDER);
    private static final Construction CLAD = of(
            4,
            "masonry insulated outside",
            PLASTER,
            new LayerPrior(0.25, 0.9, 300e3, 0.6),
            new LayerPrior(2.6, 0.7, 4e3, 1),
            RENDER);
    private static final Construction CAVITY = of(
            5,
            "a cavity wall",
            PLASTER,
            new LayerPrior(0.22, 0.8, 130e3, 0.5),
            new LayerPrior(1.4, 1, 2e3, 1),
            new LayerPrior(0.14, 0.6, 160e3, 0.5));
    private static final Construction FRAME = of(
            6,
            "a light frame",
            BOARD,
            new LayerPrior(2.8, 0.9, 8e3, 1),
            new LayerPrior(0.15, 0.8, 12e3, 0.9),
            new LayerPrior(0.08, 1, 18e3, 1.1));

    /** Aerated concrete or perforated clay, with or without insulation outside. Its slowest mode takes days. */
    private static final Construction BLOCKWORK = of(
            8,
            "insulating blockwork",
            PLASTER,
            new LayerPrior(1.4, 0.5, 220e3, 0.4),
            new LayerPrior(0.8, 1, 2e3, 1),
            RENDER);

    private static final Construction GLAZING = of(7, "glazing", GLASS, new LayerPrior(0.35, 1, 300, 1.5), GLASS);

    /** A stated layer is taken to be known within a factor of 1.6, about the range of a material's tabulated values. */
    private static final double STATED_SD = 0.25;

    /** A stated build is trusted, but insulation is sometimes missing or wet, so each other keeps a chance of 1 %. */
    private static final double STATED_WEIGHT = 100;

    /** The medians of a layer's resistance, m²K/W, and capacity, J/m²K, with the standard deviations of their logs. */
    public record LayerPrior(double r, double rSd, double c, double cSd) {}

    private static Construction of(int id, String name, LayerPrior... layers) {
        return new Construction(id, name, List.of(layers));
    }

    /** The constructions to try. A stated one comes first. */
    public static List<Construction> candidates(Settings settings) {
        List<Construction> candidates = new ArrayList<>();
        if (!settings.build().isEmpty()) {
            candidates.add(new Construction(
                    STATED_ID,
                    "the stated build",
                    settings.build().stream()
                            .map(layer -> new LayerPrior(layer.r(), STATED_SD, layer.c(), STATED_SD))
                            .toList()));
        }
        candidates.addAll(
                settings.element() == Element.WINDOW
                        ? List.of(SLAB, GLAZING, FRAME)
                        : List.of(SLAB, SOLID, LINED, CLAD, CAVITY, FRAME, BLOCKWORK));
        return candidates;
    }

    /** Its prior probability, up to a factor. */
    double weight() {
        return isStated() ? STATED_WEIGHT : 1;
    }

    public boolean isSlab() {
        return layers.size() == 1;
    }

    public boolean isStated() {
        return id == STATED_ID;
    }
}
