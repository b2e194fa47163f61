package io.wallflux.thermal.simulation;

import io.wallflux.thermal.series.Channel;
import io.wallflux.thermal.settings.Element;
import io.wallflux.thermal.settings.Layer;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A room on one side of the wall, and the weather on the other. With T a face's temperature, the fluxes are
 *
 * <pre>
 * inside:  q = h_c(|air - T|) (air - T) + 0.9 σ (surfaces⁴ - T⁴) + absorbed daylight
 * outside: q = (4 + 4 v) (T - air) + ε (σ T⁴ - long-wave) - α sun
 * </pre>
 *
 * where v is the wind at the face (ISO 6946). Each step writes them as h (T - drive), with the last step's T in h alone.
 */
final class OutdoorEnvironment implements WallEnvironment {
    private static final double INSIDE_EMISSIVITY = 0.9;

    /** The wind at a face is this much above its mean to windward, and as much below it in the lee. */
    private static final double WINDWARD_EXCESS = 0.4;

    // Natural convection on a level face over that on an upright one, as heat flows up and down (Walton).
    private static final double UPWARD_CONVECTION = 1.52 / 1.31;
    private static final double DOWNWARD_CONVECTION = 0.76 / 1.31;

    // Coated double glazing: the shares of the sun that its panes absorb and pass, and the emissivity of glass.
    private static final double OUTER_PANE = 0.1;
    private static final double INNER_PANE = 0.08;
    private static final double TRANSMITTANCE = 0.55;
    private static final double GLASS_EMISSIVITY = 0.84;

    private static final double FULL_SUN = 800;
    private static final double PROBE_LAG_SECONDS = 300;

    private final OutdoorScene scene;
    private final OutsideProperties outside;
    private final RoomProperties inside;
    private final long gustKey;
    private final LocalWeather weather;
    private final ExposedPlane face;
    private final ExposedPlane windows;
    private final boolean glazed;
    private final double tiltCosine;
    private final SimulatedRoom room;
    private double air;
    private double probeExcess;
    private double plateExcess;
    private double insideResistance;
    private double outsideResistance;
    private double insideIntegral;
    private double outsideIntegral;
    private double elapsed;

    OutdoorEnvironment(
            OutdoorScene scene,
            OutsideProperties outside,
            RoomProperties inside,
            @Nullable DoubleUnaryOperator roomAir,
            long gustKey) {
        this.scene = scene;
        this.outside = outside;
        this.inside = inside;
        this.gustKey = gustKey;
        weather = new LocalWeather(scene.climate());
        face = new ExposedPlane(scene.azimuth(), scene.tilt(), outside.skyline(), outside.albedo());
        windows = new ExposedPlane(scene.azimuth(), 90, outside.skyline(), outside.albedo());
        glazed = scene.element() == Element.WINDOW;
        tiltCosine = Math.cos(Math.toRadians(scene.tilt()));
        room = new SimulatedRoom(inside, scene, roomAir);
    }

    static OutdoorEnvironment drawn(OutdoorScene scene, @Nullable DoubleUnaryOperator roomAir, long seed) {
        SplittableRandom random = Seeds.stream(seed, Seeds.SURROUNDINGS);
        long gustKey = random.nextLong();
        return new OutdoorEnvironment(
                scene, OutsideProperties.drawn(random), RoomProperties.drawn(random), roomAir, gustKey);
    }

    @Override
    public FiniteVolumes steadyWall(List<Layer> layers, double time) {
        air = weather.at(time).air();
        room.start(time, air);
        return new FiniteVolumes(
                layers, element().insideResistance(true), element().outsideResistance(), room.air(), air);
    }

    @Override
    public void advance(FiniteVolumes wall, double time, double seconds) {
        WeatherState now = weather.at(time);
        air = now.air();
        double sun = face.sun(now);
        double sunOnWindows = windows.sun(now);
        room.advance(time, seconds, air, sunOnWindows);

        double convection = insideConvection(room.air() - wall.insideSurface());
        double radiation = INSIDE_EMISSIVITY * Radiation.coefficient(room.surfaces(), wall.insideSurface());
        double daylight = glazed ? INNER_PANE * sun : inside.daylight() * sunOnWindows;
        insideResistance = 1 / (convection + radiation);
        double insideDrive = (convection * room.air() + radiation * room.surfaces() + daylight) * insideResistance;

        double wind = now.wind()
                * outside.windShare()
                * (1 + WINDWARD_EXCESS * face.windward(now.windFrom()))
                * LocalWeather.gust(gustKey, time);
        double emissivity = glazed ? GLASS_EMISSIVITY : outside.emissivity();
        double absorbed = (glazed ? OUTER_PANE : outside.absorptance()) * sun
                + emissivity * (face.longWave(now) - Radiation.emitted(air));
        outsideResistance = 1 / (4 + 4 * wind + emissivity * Radiation.coefficient(wall.outsideSurface(), air));

        wall.surfaceResistances(insideResistance, outsideResistance);
        wall.step(seconds, insideDrive, air + absorbed * outsideResistance);

        // The probe hangs near the face, so it has some of the face's sun and some of the open sky's. Wind cools it.
        double lit = Math.min(1, (sun + now.global()) / 2 / FULL_SUN);
        double warming = outside.probeWarming() * lit / Math.sqrt(Math.max(1, wind));
        probeExcess += (warming - probeExcess) * seconds / (seconds + PROBE_LAG_SECONDS);
        // A plate that is darker than an opaque wall takes in as much daylight again.
        plateExcess = glazed ? sunThroughPlate(wall, sun) : daylight;

        insideIntegral += insideResistance * seconds;
        outsideIntegral += outsideResistance * seconds;
        elapsed += seconds;
    }

    @Override
    public double reading(Channel channel, FiniteVolumes wall) {
        return switch (channel) {
            case T_INT -> wall.insideSurface();
            case T_EXT -> wall.outsideSurface();
            case AIR_INT -> room.air();
            case AIR_EXT -> air + probeExcess;
            case Q_INT -> wall.insideFlux() + plateExcess;
            case Q_EXT -> wall.outsideFlux();
            case SUN, SUN_ON_WALL, SKY, WIND -> throw new IllegalArgumentException(channel.key() + " is weather");
        };
    }

    @Override
    public double weather(Channel channel, double time) {
        WeatherState now = weather.at(time);
        return switch (channel) {
            case SUN -> now.global();
            case SUN_ON_WALL -> face.sun(now);
            case SKY -> now.sky();
            case WIND -> now.wind();
            default -> throw new IllegalArgumentException(channel.key() + " is not weather");
        };
    }

    @Override
    public void beginCampaign() {
        insideIntegral = 0;
        outsideIntegral = 0;
        elapsed = 0;
    }

    @Override
    public double meanInsideResistance() {
        return elapsed > 0 ? insideIntegral / elapsed : insideResistance;
    }

    @Override
    public double meanOutsideResistance() {
        return elapsed > 0 ? outsideIntegral / elapsed : outsideResistance;
    }

    @Override
    public Element element() {
        return scene.element();
    }

    /** Natural and forced convection, which add as cubes. The difference is the air's temperature less the face's. */
    private double insideConvection(double difference) {
        double level = difference * tiltCosine > 0 ? UPWARD_CONVECTION : DOWNWARD_CONVECTION;
        double natural = inside.buoyancy() * (1 + (level - 1) * Math.abs(tiltCosine));
        double forced = inside.draught();
        return Math.cbrt(natural * natural * natural * Math.abs(difference) + forced * forced * forced);
    }

    /**
     * What a plate on glazing reads beyond the flux into the glass. The inner pane's sun, and the sun that the plate
     * stops, arise behind the plate. The latter leaves by both sides in inverse proportion to their resistances.
     */
    private double sunThroughPlate(FiniteVolumes wall, double sun) {
        double outward = wall.resistance() + outsideResistance;
        return -sun * (INNER_PANE + TRANSMITTANCE * inside.plateAbsorptance() * outward / (outward + insideResistance));
    }
}
