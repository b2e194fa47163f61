package io.wallflux.benchmarks.estates;

import static io.wallflux.thermal.numerics.Statistics.Z95;

import io.wallflux.thermal.series.Channel;
import io.wallflux.thermal.series.Readings;
import io.wallflux.thermal.series.Trace;
import io.wallflux.thermal.settings.Tolerances;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;

/**
 * The calibration errors of one estate, within the usual tolerances. They are shared in ways that no definition states:
 * plates come from one maker or two, with a fifth to nine tenths of their gain's variance in common, and a building's
 * logger gives its plates up to half of their zero's.
 */
final class EstateSensors {
    private static final Tolerances TOLERANCES = Tolerances.USUAL;

    /** The standard deviation of a modest pyranometer's gain. */
    private static final double SUN_GAIN = 0.025;

    private final SplittableRandom random;
    private final double makersShare;
    private final double loggersShare;
    private final double[] makers;
    private final Map<String, BuildingErrors> buildings = new HashMap<>();

    /** Each in standard deviations. */
    private record BuildingErrors(double logger, double outsideAir, double sun) {}

    EstateSensors(SplittableRandom random) {
        this.random = random;
        makersShare = random.nextDouble(0.2, 0.9);
        loggersShare = random.nextDouble(0, 0.5);
        makers = DoubleStream.generate(random::nextGaussian)
                .limit(random.nextInt(1, 3))
                .toArray();
    }

    /** What a new wall's sensors read. The outside air probe and the pyranometer are its building's. */
    Readings read(String building, Readings exact) {
        BuildingErrors shared = buildings.computeIfAbsent(
                building,
                name -> new BuildingErrors(random.nextGaussian(), random.nextGaussian(), random.nextGaussian()));
        Map<Channel, Trace> traces = new EnumMap<>(exact.traces());
        traces.replaceAll((channel, trace) -> switch (channel) {
            case Q_INT ->
                read(
                        trace,
                        1 + mixed(makers[random.nextInt(makers.length)], makersShare) * TOLERANCES.fluxGain() / Z95,
                        mixed(shared.logger(), loggersShare) * TOLERANCES.fluxOffset() / Z95);
            case AIR_EXT -> read(trace, 1, shared.outsideAir() * TOLERANCES.temperatureOffset() / Z95);
            case SUN -> read(trace, 1 + shared.sun() * SUN_GAIN, 0);
            default -> read(trace, 1, random.nextGaussian() * TOLERANCES.temperatureOffset() / Z95);
        });
        return new Readings(traces);
    }

    private double mixed(double common, double share) {
        return Math.sqrt(share) * common + Math.sqrt(1 - share) * random.nextGaussian();
    }

    private static Trace read(Trace exact, double gain, double zero) {
        return new Trace(
                exact.millis(),
                Arrays.stream(exact.values()).map(value -> gain * value + zero).toArray());
    }
}
