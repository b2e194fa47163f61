package io.wallflux.thermal.faults;

import static io.wallflux.thermal.series.Channel.T_EXT;
import static org.assertj.core.api.Assertions.assertThat;

import io.wallflux.thermal.posterior.Warning;
import io.wallflux.thermal.series.Readings;
import io.wallflux.thermal.settings.Settings;
import io.wallflux.thermal.window.Preparation;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Made-up outside temperatures, as functions of the hour. NaN is no reading. */
class WrappedFrostTest {
    private static final long START = 1_768_176_000_000L;

    private static Readings threeDays(int minutes, DoubleUnaryOperator temperature) {
        Readings.Builder readings = Readings.builder();
        for (int minute = 0; minute < 3 * 1440; minute += minutes) {
            double value = temperature.applyAsDouble(minute / 60.0);
            if (!Double.isNaN(value)) {
                readings.add(T_EXT, START + minute * 60_000L, value);
            }
        }
        return readings.build();
    }

    private static double[] values(Readings readings) {
        return readings.traces().get(T_EXT).values();
    }

    private static double[] kept(Readings readings) {
        return values(Screening.of(readings, Settings.DEFAULTS).readings());
    }

    private static List<Warning> warnings(Readings readings) {
        return Preparation.prepare(readings, Settings.DEFAULTS).warnings().stream()
                .filter(warning -> warning.code().endsWith("-temperature"))
                .toList();
    }

    /** Coldest at midnight, so that the readings start and end in a frost. */
    private static double day(double hour, double mean, double swing) {
        return mean - swing * Math.cos(2 * Math.PI * (hour + 0.01) / 24);
    }

    @ParameterizedTest
    @CsvSource({"65.536, 5, 1, 4", "65.536, 60, 1, 6", "65.536, 10, -12, 18", "64, 1, 2, 3", "128, 10, -4, 10"})
    void frostIsLeftOutAndEveryOtherReadingKept(double range, int minutes, double mean, double swing) {
        DoubleUnaryOperator truth = hour -> hour > 25 && hour < 28 ? Double.NaN : day(hour, mean, swing);
        Readings wrapped = threeDays(minutes, truth.andThen(t -> t < 0 ? t + range : t));

        assertThat(kept(wrapped)).isEqualTo(values(threeDays(minutes, truth.andThen(t -> t < 0 ? Double.NaN : t))));
    }

    @Test
    void theWarningNamesTheCauseEvenIfItNeverThaws() {
        for (double mean : new double[] {1, -8}) {
            Readings readings = threeDays(10, hour -> (day(hour, mean, 4) + 65.536) % 65.536);

            assertThat(warnings(readings))
                    .singleElement()
                    .satisfies(warning -> assertThat(warning.message()).contains("t_ext", "unsigned"));
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 10, 60})
    void aDarkWallThatTheSunTakesFromFrostTo70IsKept(int minutes) {
        DoubleUnaryOperator wall = hour -> day(hour, 1, 4) + 65 * Math.max(0, -Math.cos(2 * Math.PI * hour / 24));
        Readings whole = threeDays(minutes, wall);
        Readings withAGap = threeDays(minutes, hour -> hour > 29 && hour < 35 ? Double.NaN : wall.applyAsDouble(hour));

        assertThat(kept(whole)).isEqualTo(values(whole));
        assertThat(kept(withAGap)).isEqualTo(values(withAGap));
        assertThat(warnings(whole)).isEmpty();
    }

    @Test
    void aHotWallBetweenAGatewaysZerosIsKept() {
        Readings readings = threeDays(5, hour -> hour % 24 == 11 || hour % 24 == 13 ? 0 : day(hour, 40, 28));

        assertThat(kept(readings)).hasSize(3 * 288 - 6).doesNotContain(0);
    }
}
