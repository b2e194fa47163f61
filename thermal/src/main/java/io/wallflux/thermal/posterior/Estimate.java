package io.wallflux.thermal.posterior;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * One quantity's posterior. What the data do not tell is null: a lower bound alone has only {@code low}.
 *
 * @param low with {@code high}, the 95 % interval for sensors that read true
 * @param totalLow with {@code totalHigh}, the 95 % interval that adds the sensors' calibration tolerances
 */
public record Estimate(
        @Nullable Double value,
        @Nullable Double sd,
        @Nullable Double low,
        @Nullable Double high,
        @Nullable Double totalLow,
        @Nullable Double totalHigh) {
    public static final Estimate UNKNOWN = new Estimate(null, null, null, null, null, null);

    public Estimate {
        for (Double number : Arrays.asList(value, sd, low, high, totalLow, totalHigh)) {
            if (number != null && !Double.isFinite(number)) {
                throw new IllegalArgumentException("An estimate holds finite numbers or null, not " + number);
            }
        }
    }
}
