package io.wallflux.thermal.window;

import io.wallflux.thermal.faults.Fault;
import io.wallflux.thermal.faults.Screening;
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
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.apache.commons.math3.stat.descriptive.rank.Median;
import org.apache.commons.math3.stat.ranking.NaNStrategy;

/** From readings to a window: screening, block averages, smoothing splines and noise. It takes linear time. */
public final class Preparation {
    /** The code of a window's note that some blocks are interpolated. A posterior lists it among its assumptions. */
    public static final String SLOW_CHANNEL = "slow-channel";

    private static final double NOTABLY_INTERPOLATED = 1.25; // Blocks per reading; more than jitter explains.

    /** °C. No room or climate stays above this for half the time, while any heated room does in °F, where it is 7 °C. */
    private static final double HOTTEST_MEDIAN = 45;

    private Preparation() {}

    /**
     * The window from the block of the wall's first reading to the block of its last. Weather is put on those blocks,
     * and has no say in their span or their length.
     *
     * @throws IllegalArgumentException if the wall has no readings, or they span more than 5 years or 1,100,000 blocks
     */
    public static Window prepare(Readings stored, Settings settings) {
        Readings readings = AmendedReadings.corrected(
                AmendedReadings.included(stored, settings.amendments()), settings.amendments());
        Averaging.requirePlausibleSpan(readings);
        Screening screening = Screening.of(readings, settings);
        Duration step = settings.step();
        int stepSeconds = step == null
                ? StepChoice.among(screening.readings(), settings, false).stepSeconds()
                : (int) step.toSeconds();
        Readings kept = screening.readings();
        Span span = Averaging.spanOf(readings.withoutWeather(), stepSeconds);
        Averaging averaging = new Averaging(kept, span, settings.hold());
        Map<Channel, Averaging.Averages> averages = averaging.averages();
        List<Warning> warnings = warnings(averaging, averages, settings, stepSeconds);
        Window window = window(kept, span, averages, screening.faults(), warnings);
        return WeatherBlocks.added(window, readings, averaging, settings);
    }

    static Readings screened(Readings readings, Settings settings) {
        Averaging.requirePlausibleSpan(readings);
        return Screening.of(readings, settings).readings();
    }

    static Window window(
            Readings readings,
            Span span,
            Map<Channel, Averaging.Averages> averages,
            List<Fault> faults,
            List<Warning> warnings) {
        Map<Channel, double[]> blocks = new EnumMap<>(Channel.class);
        Map<Channel, double[]> smoothed = new EnumMap<>(Channel.class);
        Map<Channel, Double> noise = new EnumMap<>(Channel.class);
        averages.forEach((channel, own) -> {
            SplineFit fit = SplineFit.of(own);
            blocks.put(channel, own.values());
            Trace trace = Objects.requireNonNull(readings.traces().get(channel));
            noise.put(channel, fit.noise(channel, trace));
            if (channel.isTemperature()) {
                smoothed.put(channel, fit.smooth());
            }
        });
        return new Window(new Blocks(span, blocks), new Blocks(span, smoothed), noise, faults, warnings);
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
            if (channel.isTemperature()) {
                implausible(channel, own.values()).ifPresent(warnings::add);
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
                + " counts as gaps. Log it more often, or set a hold if it reports only on change.";
        return WarningCode.SPARSE_CHANNEL.warning(message, channel);
    }

    private static Optional<Warning> implausible(Channel channel, double[] blocks) {
        double median = new Median().withNaNStrategy(NaNStrategy.REMOVED).evaluate(blocks);
        if (Double.isNaN(median) || median <= HOTTEST_MEDIAN) {
            return Optional.empty();
        }
        String message = String.format(
                Locale.ROOT,
                "%s is typically %.0f °C, which is too hot for a building. If the sensor reports Fahrenheit (%.0f °F is"
                        + " %.0f °C), state its unit.",
                channel.key(),
                median,
                median,
                (median - 32) / 1.8);
        return Optional.of(WarningCode.IMPLAUSIBLE_TEMPERATURE.warning(message, channel));
    }
}
