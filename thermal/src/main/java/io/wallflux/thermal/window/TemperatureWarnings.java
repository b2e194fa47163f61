package io.wallflux.thermal.window;

import io.wallflux.thermal.faults.WrappedFrost;
import io.wallflux.thermal.posterior.Warning;
import io.wallflux.thermal.posterior.WarningCode;
import io.wallflux.thermal.series.Channel;
import io.wallflux.thermal.series.Readings;
import io.wallflux.thermal.series.Trace;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.descriptive.rank.Median;
import org.apache.commons.math3.stat.ranking.NaNStrategy;

/** Warnings on temperatures that cannot be right, each with its likely cause. */
final class TemperatureWarnings {
    /** °C. No room or climate stays above this for half the time, while any heated room does in °F, where it is 7 °C. */
    private static final double HOTTEST_MEDIAN = 45;

    private TemperatureWarnings() {}

    /** Given the readings with their faults, and the blocks without them. */
    static List<Warning> of(Readings readings, Map<Channel, Averaging.Averages> averages) {
        List<Warning> warnings = new ArrayList<>();
        readings.traces().forEach((channel, trace) -> {
            if (channel.isTemperature()) {
                wrapped(channel, trace).ifPresent(warnings::add);
                Optional.ofNullable(averages.get(channel))
                        .flatMap(own -> tooHot(channel, own.values()))
                        .ifPresent(warnings::add);
            }
        });
        return warnings;
    }

    private static Optional<Warning> wrapped(Channel channel, Trace trace) {
        BitSet wrapped = WrappedFrost.find(channel, trace);
        if (wrapped.isEmpty()) {
            return Optional.empty();
        }
        String message = String.format(
                Locale.ROOT,
                "%s leaps between about 0 and %.0f °C, and its %d hot readings were left out. %s.",
                channel.key(),
                wrapped.stream().mapToDouble(i -> trace.values()[i]).max().orElseThrow(),
                wrapped.cardinality(),
                WrappedFrost.ADVICE);
        return Optional.of(WarningCode.WRAPPED_TEMPERATURE.warning(message, channel));
    }

    private static Optional<Warning> tooHot(Channel channel, double[] blocks) {
        // The median takes time, and only a channel that gets so hot at all can fail.
        if (!(StatUtils.max(blocks) > HOTTEST_MEDIAN)) {
            return Optional.empty();
        }
        double median = new Median().withNaNStrategy(NaNStrategy.REMOVED).evaluate(blocks);
        if (median <= HOTTEST_MEDIAN) {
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
        // A frost that lasts the whole window shows no leap.
        if ((channel == Channel.T_EXT || channel == Channel.AIR_EXT)
                && WrappedFrost.explains(channel, StatUtils.max(blocks))) {
            message += " If it was freezing, the sensor's decoder reads a signed number as unsigned.";
        }
        return Optional.of(WarningCode.IMPLAUSIBLE_TEMPERATURE.warning(message, channel));
    }
}
