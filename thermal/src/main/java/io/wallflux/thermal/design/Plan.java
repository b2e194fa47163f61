package io.wallflux.thermal.design;

import io.wallflux.thermal.settings.Method;
import io.wallflux.thermal.simulation.Truth;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The gain and precision to expect of campaigns not yet run, from simulation.
 *
 * @param wall the R, U and C that were assumed
 * @param swing the swing of the expected weather, K
 * @param options one for each swing and number of plates, in ascending order
 * @param notes what was assumed and what to beware of, as sentences
 */
public record Plan(Method method, double target, Truth wall, double swing, List<Option> options, List<String> notes) {
    /**
     * One campaign.
     *
     * @param hoursToTarget until U's interval is within the target, and at least a day; null if that is after the
     *     longest duration
     */
    public record Option(double swing, int plates, @Nullable Double hoursToTarget, List<Outcome> byDuration) {}

    /**
     * What a campaign gives after some days. A spread is null where the data would not bound it.
     *
     * @param sdOfR the scatter to expect in R, as a fraction
     * @param precision the half-width of U's 95 % interval, as a fraction, for sensors that read true
     */
    public record Outcome(
            double days,
            double nats,
            @Nullable Double sdOfR,
            @Nullable Double precision) {}
}
