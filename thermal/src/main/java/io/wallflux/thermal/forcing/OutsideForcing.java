package io.wallflux.thermal.forcing;

import static io.wallflux.thermal.numerics.Vectors.square;

import io.wallflux.thermal.forcing.Forcing.Cause;
import io.wallflux.thermal.forcing.Forcing.Fluctuation;
import io.wallflux.thermal.forcing.Forcing.Target;
import io.wallflux.thermal.forcing.Forcing.Term;
import io.wallflux.thermal.forcing.Sunshine.Block;
import io.wallflux.thermal.numerics.Statistics;
import io.wallflux.thermal.numerics.Vectors;
import io.wallflux.thermal.series.Blocks;
import io.wallflux.thermal.series.Channel;
import io.wallflux.thermal.series.Probes;
import io.wallflux.thermal.settings.Settings;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * What the outside face sees that an air probe does not. With Rₑ(t) its surface resistance, I the sun on it, D the sky's
 * long-wave deficit against the air, F its view of the sky and q the mean flux, it is driven by the sol-air temperature
 *
 * <pre>
 * air + Rₑ·(α·I − ε·F·D) + (Rₑ − mean Rₑ)·q
 * </pre>
 *
 * <p>The last term lets modes with a fixed surface resistance follow the wind. The spreads are judgements of how buildings
 * differ, made with simulated campaigns and the Twin Houses in view.
 */
final class OutsideForcing {
    private static final double STEFAN_BOLTZMANN = 5.670374e-8;

    /** Of all usual building surfaces but bare metal (ISO 6946). */
    private static final double EMISSIVITY = 0.9;

    /** From white render, 0.2, to dark brick, 0.85. A heavy wall cannot show its own in a few days, so this must be wide. */
    private static final double ABSORPTANCE = 0.5;

    private static final double ABSORPTANCE_SD = 0.33;

    /** ISO 6946's 4 + 4v for convection with 4.3 for radiation, W/m²K, where v is taken as 0.4 of a station's wind. */
    private static final double STILL_COEFFICIENT = 8.3;

    private static final double COEFFICIENT_PER_WIND = 4 * 0.4;

    /** A station's wind over land, m/s. */
    private static final double USUAL_WIND = 3.5;

    /** The share of an upright face's sky that a skyline of 10° hides. */
    private static final double HIDDEN_SKY = 0.2;

    /** Relative: of Rₑ, from shelter and the wind of those days; of the beam, from the skyline; and of F, from the skyline and the ground. */
    private static final double RESISTANCE_SD = 0.22;

    private static final double BEAM_SD = 0.25;
    private static final double VIEW_SD = 0.25;

    /** D under an overcast sky and a clear one, W/m², and how far a few days differ. Fitted to three years of weather. */
    private static final double OVERCAST_DEFICIT = 25;

    private static final double CLEAR_DEFICIT = 80;
    private static final double DEFICIT_SD = 9;

    /**
     * Cold spells are clear and dry, so D rises as the air falls below its usual, W/m²K. Within a day it may go either
     * way. Both would else be taken for conduction. Fitted likewise.
     */
    private static final double DEFICIT_PER_SPELL_KELVIN = -1;

    private static final double DEFICIT_PER_SPELL_KELVIN_SD = 1.2;
    private static final double DEFICIT_PER_DAILY_KELVIN_SD = 6;

    /** How far the share of clear sky in a few days differs from what the air's daily range suggests. Fitted likewise. */
    private static final double CLEAR_SHARE_SD = 0.15;

    /** The air's usual temperature is its mean over a few spells of weather. */
    private static final int USUAL_DAYS = 21;

    /** A shielded air probe reads up to 2 K high in full sun: K per W/m² on the horizontal. */
    private static final double PROBE_WARMING = 0.001;

    private static final double PROBE_WARMING_SD = 0.0006;

    /** What comes and goes: in D, W/m², where it is not measured; in Rₑ, without and with the wind; and rain and dew, K. */
    private static final double DEFICIT_FLUCTUATION = 15;

    private static final double UNMEASURED_GUSTS = 0.22;
    private static final double MEASURED_GUSTS = 0.12;
    private static final double LEAST_FLUCTUATION = 0.15;

    /** The same in the absorbed sun, from shadows and gusts, and in the share of clear sky. */
    private static final double SUN_FLUCTUATION = 0.18;

    private static final double CLOUD_FLUCTUATION = 0.2;

    /** A night's sky holds for about that night, a shadow for a few hours, and a day's cloud for about that day. */
    private static final double SKY_HOURS = 10;

    private static final double SUN_HOURS = 3;
    private static final double CLOUD_HOURS = 8;

    private final Sunshine sun;
    private final double[] resistance;

    /** By block, in K: the whole sol-air excess, and the cooling by the sky. */
    private final double[] excess;

    private final double[] cooling;

    /** The cooling for each W/m² of an unmeasured D, and the change in the excess from an overcast sky to a clear one. */
    private final double[] perDeficit;

    private final double[] perClearShare;
    private final double[] skyFluctuation;

    /** The warming for each W/m²K by which D follows the air: from day to day, and within each day. */
    private final double[] withSpell;

    private final double[] withinDay;

    OutsideForcing(Blocks blocks, Sunshine sun, double meanFlux, Settings settings) {
        this.sun = sun;
        int size = blocks.size();
        double[] air = blocks.get(Channel.AIR_EXT);
        double[] wind = blocks.get(Channel.WIND);
        double[] sky = blocks.get(Channel.SKY);
        double meanWind = Probes.count(blocks, Channel.WIND) > 0 ? Statistics.mean(wind) : USUAL_WIND;
        resistance = new double[size];
        Arrays.setAll(
                resistance,
                t -> 1 / (STILL_COEFFICIENT + COEFFICIENT_PER_WIND * (Double.isNaN(wind[t]) ? meanWind : wind[t])));
        double meanResistance = Statistics.mean(resistance);
        // Near the horizon the sky radiates like the air, which Walton's power of 1.5 on the plain view factor allows
        // for.
        double tilt = Math.toRadians(settings.tiltDegrees());
        double view = Math.pow((1 + Math.cos(tilt)) / 2, 1.5) * (1 - HIDDEN_SKY * Math.sin(tilt));
        excess = warming(Block::onFace);
        perClearShare = warming(Block::cloudContrast);
        cooling = new double[size];
        perDeficit = new double[size];
        skyFluctuation = new double[size];
        for (int t = 0; t < size; t++) {
            double kelvinsPerWatt = resistance[t] * EMISSIVITY * view;
            if (Double.isNaN(sky[t])) {
                cooling[t] = kelvinsPerWatt
                        * (OVERCAST_DEFICIT
                                + (CLEAR_DEFICIT - OVERCAST_DEFICIT) * sun.at(t).clearShare());
                perDeficit[t] = kelvinsPerWatt;
                perClearShare[t] -= sun.at(t).measured() ? 0 : kelvinsPerWatt * (CLEAR_DEFICIT - OVERCAST_DEFICIT);
            } else {
                cooling[t] = kelvinsPerWatt * (STEFAN_BOLTZMANN * Math.pow(air[t] + 273.15, 4) - sky[t]);
            }
            excess[t] += (resistance[t] - meanResistance) * meanFlux - cooling[t];
            double ofGusts = (Double.isNaN(wind[t]) ? UNMEASURED_GUSTS : MEASURED_GUSTS)
                    * (resistance[t] * meanFlux - cooling[t]);
            skyFluctuation[t] = Math.sqrt(
                    square(DEFICIT_FLUCTUATION * perDeficit[t]) + square(ofGusts) + square(LEAST_FLUCTUATION));
        }
        double[] daily = DailyWeather.runningMean(air, blocks.span(), 1);
        double[] usual = DailyWeather.runningMean(air, blocks.span(), USUAL_DAYS);
        withSpell = new double[size];
        withinDay = new double[size];
        Arrays.setAll(withSpell, t -> perDeficit[t] * (usual[t] - daily[t]));
        Arrays.setAll(withinDay, t -> perDeficit[t] * (daily[t] - air[t]));
    }

    List<Term> terms() {
        return List.of(
                term("exposure", Cause.SKY, 1, RESISTANCE_SD, excess),
                term("sky view", Cause.SKY, 0, VIEW_SD, cooling),
                term("sky deficit", Cause.SKY, 0, DEFICIT_SD, perDeficit),
                term("cold spell", Cause.SKY, DEFICIT_PER_SPELL_KELVIN, DEFICIT_PER_SPELL_KELVIN_SD, withSpell),
                term("daily sky", Cause.SKY, 0, DEFICIT_PER_DAILY_KELVIN_SD, withinDay),
                term("absorptance", Cause.ABSORPTION, 0, ABSORPTANCE_SD, warming(Block::onFace)),
                term("beam", Cause.ABSORPTION, 0, BEAM_SD, warming(Block::beam)),
                term(
                        "probe warming",
                        Cause.ABSORPTION,
                        -PROBE_WARMING,
                        PROBE_WARMING_SD,
                        sun.series(Block::horizontal)),
                term("clear share", Cause.CLOUD, 0, CLEAR_SHARE_SD, perClearShare),
                term("south", Cause.ORIENTATION, 0, 1, warming(Block::southContrast)),
                term("east", Cause.ORIENTATION, 0, 1, warming(Block::eastContrast)));
    }

    List<Fluctuation> fluctuations() {
        return List.of(
                new Fluctuation(Cause.SKY, SKY_HOURS, skyFluctuation),
                new Fluctuation(Cause.ABSORPTION, SUN_HOURS, Vectors.times(SUN_FLUCTUATION, warming(Block::onFaceRms))),
                new Fluctuation(
                        Cause.CLOUD, CLOUD_HOURS, Vectors.times(CLOUD_FLUCTUATION, warming(Block::cloudContrastRms))));
    }

    /** By how much an irradiance raises the sol-air temperature, K. */
    private double[] warming(ToDoubleFunction<Block> irradiance) {
        double[] kelvins = sun.series(irradiance);
        Arrays.setAll(kelvins, t -> ABSORPTANCE * resistance[t] * kelvins[t]);
        return kelvins;
    }

    private static Term term(String name, Cause cause, double mean, double sd, double[] shape) {
        return new Term(name, cause, Target.OUTSIDE_TEMPERATURE, mean, sd, shape);
    }
}
