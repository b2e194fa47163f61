package io.wallflux.thermal.window;

import io.wallflux.thermal.faults.Fault;
import io.wallflux.thermal.posterior.Warning;
import io.wallflux.thermal.posterior.WarningCode;
import io.wallflux.thermal.series.Blocks;
import io.wallflux.thermal.series.Channel;
import io.wallflux.thermal.series.Readings;
import io.wallflux.thermal.series.Span;
import io.wallflux.thermal.series.Trace;
import io.wallflux.thermal.settings.Settings;
import java.time.Duration;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** From readings to a window: screening, block averages, smoothing splines and noise. It takes linear time. */
public final class Preparation {
    /** The code of a window's note that some blocks are interpolated. A posterior lists it among its assumptions. */
    public static final String SLOW_CHANNEL = "slow-channel";

    private static final double NOTABLY_INTERPOLATED = 1.25; // Blocks per reading; more than jitter explains.

    private Preparation() {}

    /**
     * The window from the block of the wall's first reading to the block of its last. Weather is put on those blocks,
     * and has no say in their span or their length. The settings' corrections and exclusions are applied, and only the
     * readings since the last declared change are used.
     *
     * @throws IllegalArgumentException if the wall has no readings that are not excluded, or they span more than 5
     *     years or 1,100,000 blocks
     */
    public static Window prepare(Readings stored, Settings settings) {
        return unsmoothed(stored, settings).smoothed();
    }

    static UnsmoothedWindow unsmoothed(Readings stored, Settings settings) {
        ScreenedReadings screened = ScreenedReadings.sinceLastChange(stored, settings);
        Duration step = settings.step();
        int stepSeconds = step == null
                ? StepChoice.among(screened.kept(), screened.settings(), false).stepSeconds()
                : (int) step.toSeconds();
        Span span = screened.span(stepSeconds);
        Averaging averaging = new Averaging(screened.kept(), span, screened.settings());
        Map<Channel, Averaging.Averages> averages = averaging.averages();
        WeatherBlocks.Weather weather = WeatherBlocks.of(screened.amended(), span, averaging, settings);

        List<Fault> faults = new ArrayList<>(screened.screening().faults());
        faults.addAll(weather.faults());
        List<Warning> warnings = warnings(averaging, averages, screened.settings(), stepSeconds);
        warnings.addAll(TemperatureWarnings.of(screened.amended(), averages));
        warnings.addAll(weather.warnings());
        new TreeMap<>(screened.screening().inferredHold())
                .forEach((channel, hold) -> warnings.add(inferred(channel, hold)));
        warnings.addAll(AmendmentNotes.of(stored, settings.amendments(), screened.change()));
        UnsmoothedWindow wall = window(screened.kept(), span, averages);
        return new UnsmoothedWindow(
                joined(span, averages, weather), wall.lambdas(), wall.interpolated(), wall.noise(), faults, warnings);
    }

    /**
     * The blocks that {@link #prepare} gives at this step, but across declared changes, and without the cost of splines.
     *
     * @return null if every reading of the wall is excluded or faulty
     * @throws IllegalArgumentException if the readings span more than 5 years or 1,100,000 blocks
     */
    public static @Nullable Blocks blocks(Readings stored, Settings settings, int stepSeconds) {
        Readings included = AmendedReadings.included(stored, settings.amendments());
        if (included.withoutWeather().isEmpty()) {
            return null;
        }
        ScreenedReadings screened = ScreenedReadings.of(included, settings, null);
        if (screened.kept().isEmpty()) {
            return null;
        }
        Span span = screened.span(stepSeconds);
        Averaging averaging = new Averaging(screened.kept(), span, screened.settings());
        return joined(span, averaging.averages(), WeatherBlocks.of(screened.amended(), span, averaging, settings));
    }

    private static Blocks joined(Span span, Map<Channel, Averaging.Averages> wall, WeatherBlocks.Weather weather) {
        Map<Channel, double[]> blocks = new EnumMap<>(Channel.class);
        wall.forEach((channel, own) -> blocks.put(channel, own.values()));
        blocks.putAll(weather.blocks());
        return new Blocks(span, blocks);
    }

    /** The wall's own blocks with their splines and noise, and nothing else. */
    static UnsmoothedWindow window(Readings readings, Span span, Map<Channel, Averaging.Averages> averages) {
        Map<Channel, double[]> blocks = new EnumMap<>(Channel.class);
        Map<Channel, Double> lambdas = new EnumMap<>(Channel.class);
        Map<Channel, BitSet> interpolated = new EnumMap<>(Channel.class);
        Map<Channel, Double> noise = new EnumMap<>(Channel.class);
        averages.forEach((channel, own) -> {
            SplineFit fit = SplineFit.of(own);
            blocks.put(channel, own.values());
            Trace trace = Objects.requireNonNull(readings.traces().get(channel));
            noise.put(channel, fit.noise(channel, trace));
            if (channel.isTemperature()) {
                lambdas.put(channel, fit.spline().lambda());
                interpolated.put(channel, own.interpolated());
            }
        });
        return new UnsmoothedWindow(new Blocks(span, blocks), lambdas, interpolated, noise, List.of(), List.of());
    }

    private static List<Warning> warnings(
            Averaging averaging, Map<Channel, Averaging.Averages> averages, Settings settings, int stepSeconds) {
        List<Warning> warnings = new ArrayList<>();
        List<Channel> slow = new ArrayList<>();
        averages.forEach((channel, own) -> {
            if (own.blocksPerReading() > NOTABLY_INTERPOLATED) {
                slow.add(channel);
            }
            if (averaging.cadence(channel).interval() > Cadence.LONGEST_INTERVAL
                    && !settings.hold().containsKey(channel)) {
                warnings.add(sparse(channel, "an hour"));
            }
        });
        if (!slow.isEmpty()) {
            String message = "Readings of " + StepChoice.inWords(slow) + " are further apart than the "
                    + StepChoice.inWords(stepSeconds) + " blocks. The blocks between them are interpolated.";
            warnings.add(WarningCode.SLOW_CHANNEL.warning(message, slow.toArray(Channel[]::new)));
        }
        return warnings;
    }

    static Warning sparse(Channel channel, String period) {
        String message = channel.key() + " reports less than once " + period + ", so the time between its readings"
                + " counts as gaps. Log it more often, or, if it reports only on change, give it the setting 'hold'.";
        return WarningCode.SPARSE_CHANNEL.warning(message, channel);
    }

    private static Warning inferred(Channel channel, Duration hold) {
        String message = channel.key() + " seems to report only on change, so each value was taken to hold for up to "
                + hold.toHours() + " h, and it counts as silent after a day. The setting 'hold' overrides both.";
        return WarningCode.INFERRED_HOLD.warning(message, channel);
    }
}
