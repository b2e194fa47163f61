package io.wallflux.thermal.simulation;

import io.wallflux.thermal.settings.Element;
import io.wallflux.thermal.settings.Layer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.stream.Collectors;

/** Common ways to build a wall, a roof or a window, each as layers from inside to outside. */
public enum Build {
    SOLID_BRICK,
    THICK_STONE,
    FILLED_CAVITY,
    INSULATED_INSIDE,
    INSULATED_OUTSIDE,
    TIMBER_FRAME,
    /** One bare slab of brick, as in the chamber of arXiv:1608.03855. */
    SLAB,
    /** A concrete deck with insulation and a membrane above it. */
    CONCRETE_ROOF,
    /** Insulation between joists or rafters, under a boarded covering. */
    TIMBER_ROOF,
    /** Two panes with a coating and a gas between them. */
    DOUBLE_GLAZING;

    /** The walls of three or four layers. */
    public static final List<Build> LAYERED =
            List.of(SOLID_BRICK, THICK_STONE, FILLED_CAVITY, INSULATED_INSIDE, INSULATED_OUTSIDE, TIMBER_FRAME);

    private static final MaterialLayer PLASTER = new MaterialLayer(0.015, 0.5, 1.3e6);
    private static final MaterialLayer PLASTERBOARD = new MaterialLayer(0.0125, 0.21, 0.75e6);
    private static final MaterialLayer RENDER = new MaterialLayer(0.015, 0.9, 1.6e6);
    private static final MaterialLayer BRICK = new MaterialLayer(0.215, 0.7, 1.5e6);
    private static final MaterialLayer FACING_BRICK = new MaterialLayer(0.102, 0.77, 1.45e6);
    private static final MaterialLayer STONE = new MaterialLayer(0.5, 1.4, 1.9e6);
    private static final MaterialLayer BLOCK = new MaterialLayer(0.1, 0.5, 1.4e6);
    private static final MaterialLayer CAVITY_WOOL = new MaterialLayer(0.07, 0.04, 25e3);
    private static final MaterialLayer FOAM = new MaterialLayer(0.08, 0.036, 30e3);
    private static final MaterialLayer FRAME_WOOL = new MaterialLayer(0.14, 0.044, 60e3);
    private static final MaterialLayer SHEATHING = new MaterialLayer(0.012, 0.13, 1.1e6);
    private static final MaterialLayer CLADDING = new MaterialLayer(0.02, 0.14, 0.8e6);
    private static final MaterialLayer CHAMBER_BRICK = new MaterialLayer(0.215, 0.215 / 0.3106, 320_000 / 0.215);
    private static final MaterialLayer DECK = new MaterialLayer(0.15, 2, 2.3e6);
    private static final MaterialLayer MEMBRANE = new MaterialLayer(0.008, 0.23, 1.1e6);
    private static final MaterialLayer PANE = new MaterialLayer(0.004, 1, 1.9e6);
    /** Its conductivity stands for convection and radiation as well. */
    private static final MaterialLayer GAS_GAP = new MaterialLayer(0.016, 0.026, 1e3);

    /** The build with this name, such as {@code solid-brick}. */
    public static Build ofKey(String key) {
        for (Build build : values()) {
            if (build.key().equals(key)) {
                return build;
            }
        }
        throw new IllegalArgumentException("There is no build '" + key + "'. The builds are "
                + Arrays.stream(values()).map(Build::key).collect(Collectors.joining(", ")));
    }

    public String key() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    public Element element() {
        return switch (this) {
            case CONCRETE_ROOF, TIMBER_ROOF -> Element.ROOF;
            case DOUBLE_GLAZING -> Element.WINDOW;
            default -> Element.WALL;
        };
    }

    /** The layers with their usual thicknesses and materials. */
    public List<Layer> typical() {
        return materials().stream().map(material -> material.layer(1, 1, 1)).toList();
    }

    /** One wall of this build: each layer's thickness and conductivity vary by up to 25 %, its capacity by 15 %. */
    public List<Layer> varied(long seed) {
        SplittableRandom random = Seeds.stream(seed, Seeds.BUILD + ordinal());
        List<Layer> layers = new ArrayList<>();
        for (MaterialLayer material : materials()) {
            layers.add(material.layer(
                    random.nextDouble(0.75, 1.25), random.nextDouble(0.75, 1.25), random.nextDouble(0.85, 1.15)));
        }
        return List.copyOf(layers);
    }

    private List<MaterialLayer> materials() {
        return switch (this) {
            case SOLID_BRICK -> List.of(PLASTER, BRICK, RENDER);
            case THICK_STONE -> List.of(PLASTER, STONE, RENDER);
            case FILLED_CAVITY -> List.of(PLASTER, BLOCK, CAVITY_WOOL, FACING_BRICK);
            case INSULATED_INSIDE -> List.of(PLASTERBOARD, FOAM, BRICK);
            case INSULATED_OUTSIDE -> List.of(PLASTER, BRICK, FOAM, RENDER);
            case TIMBER_FRAME -> List.of(PLASTERBOARD, FRAME_WOOL, SHEATHING, CLADDING);
            case SLAB -> List.of(CHAMBER_BRICK);
            case CONCRETE_ROOF -> List.of(PLASTER, DECK, FOAM, MEMBRANE);
            case TIMBER_ROOF -> List.of(PLASTERBOARD, FRAME_WOOL, SHEATHING, MEMBRANE);
            case DOUBLE_GLAZING -> List.of(PANE, GAS_GAP, PANE);
        };
    }

    /** A thickness in m of a material with a conductivity in W/mK and a capacity in J/m³K. */
    private record MaterialLayer(double thickness, double conductivity, double capacity) {
        Layer layer(double thicker, double moreConductive, double heavier) {
            double depth = thickness * thicker;
            return new Layer(depth / (conductivity * moreConductive), depth * capacity * heavier);
        }
    }
}
