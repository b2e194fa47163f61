package io.wallflux.thermal.simulation;

import io.wallflux.thermal.settings.Site;
import java.time.Duration;
import java.time.LocalDate;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.univariate.BrentOptimizer;
import org.apache.commons.math3.optim.univariate.SearchInterval;
import org.apache.commons.math3.optim.univariate.UnivariateObjectiveFunction;

/** See {@link Climate#recorded}. Values are linear between the hours' ends, and radiation between their middles. */
final class RecordedClimate extends Climate {
    private static final int HOURS = 8760;
    private static final double HOUR = 3600;
    private static final int LEAP_DAY = 60;

    /** The start of 2025, a common year. The sun's path hardly differs from one year to the next. */
    private static final double YEAR_START = 1_735_689_600;

    /** Wider than a mistaken hour convention and summer time together. */
    private static final double LARGEST_SHIFT_HOURS = 3;

    /** The sine of the sun's height, 3°, below which diffuse light fades, so that none is interpolated into the night. */
    private static final double TWILIGHT = 0.05;

    private final List<WeatherHour> hours;
    private final double zoneHours;
    private final double sunShiftHours;

    RecordedClimate(Site site, Duration zone, List<WeatherHour> hours) {
        super(site, 0);
        if (hours.size() != HOURS) {
            throw new IllegalArgumentException("A year of weather has " + HOURS + " hours, not " + hours.size());
        }
        this.hours = List.copyOf(hours);
        zoneHours = zone.toSeconds() / HOUR;
        sunShiftHours = fitSunShift();
    }

    /** How much later the recorded sun really came than the record's clock says. */
    double sunShiftHours() {
        return sunShiftHours;
    }

    @Override
    WeatherState hourly(double seconds, SunDirection sun) {
        double clock = seconds / HOUR + zoneHours;
        Between ends = between(clock - 1);
        Between sunlit = between(clock - 0.5 - sunShiftHours);
        double turn = Math.IEEEremainder(ends.after.windFrom() - ends.before.windFrom(), 360);
        return new WeatherState(
                ends.of(WeatherHour::air),
                sun,
                sun.up() > 0 ? sunlit.of(WeatherHour::direct) : 0,
                sunlit.of(WeatherHour::diffuse) * Math.max(0, Math.min(1, sun.up() / TWILIGHT)),
                between(clock - 0.5).of(WeatherHour::sky),
                ends.of(WeatherHour::wind),
                ends.before.windFrom() + ends.share * turn);
    }

    /**
     * Some files stamp their sun wrongly. Since global = diffuse + direct × sin(height), the three columns tell the
     * sun's height, and so the time: this is the shift that fits that equation best.
     */
    private double fitSunShift() {
        if (hours.stream().noneMatch(hour -> hour.direct() > 0)) {
            return 0;
        }
        return new BrentOptimizer(1e-6, 0.005)
                .optimize(
                        new MaxEval(100),
                        new UnivariateObjectiveFunction(this::closureError),
                        GoalType.MINIMIZE,
                        new SearchInterval(-LARGEST_SHIFT_HOURS, LARGEST_SHIFT_HOURS, 0))
                .getPoint();
    }

    private double closureError(double shiftHours) {
        double sum = 0;
        for (int i = 0; i < HOURS; i++) {
            WeatherHour hour = hours.get(i);
            if (hour.direct() > 0) {
                double middle = YEAR_START + (i + 0.5 - zoneHours + shiftHours) * HOUR;
                double up = Math.max(0, SunDirection.at(site(), middle).up());
                double error = hour.global() - hour.diffuse() - hour.direct() * up;
                sum += error * error;
            }
        }
        return sum;
    }

    private Between between(double position) {
        long before = (long) Math.floor(position);
        return new Between(hour(before), hour(before + 1), position - before);
    }

    /** The hour that starts so many hours after 1970 began, by the record's clock. */
    private WeatherHour hour(long index) {
        LocalDate date = LocalDate.ofEpochDay(Math.floorDiv(index, 24));
        int day = date.getDayOfYear() - (date.isLeapYear() && date.getDayOfYear() >= LEAP_DAY ? 2 : 1);
        return hours.get(24 * day + Math.floorMod(index, 24));
    }

    private record Between(WeatherHour before, WeatherHour after, double share) {
        double of(ToDoubleFunction<WeatherHour> value) {
            return (1 - share) * value.applyAsDouble(before) + share * value.applyAsDouble(after);
        }
    }
}
