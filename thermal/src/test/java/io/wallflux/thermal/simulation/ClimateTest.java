package io.wallflux.thermal.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.wallflux.thermal.settings.Site;
import java.time.Duration;
import java.time.Instant;
import java.time.Month;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ClimateTest {
    private static final Site SITE = new Site(45, 30);

    /** The example of Reda and Andreas's Solar Position Algorithm. Its zenith angle includes 0.016° of refraction. */
    @Test
    void theSunStandsWhereItIsPublishedAndStrikesASlopeAtThePublishedAngle() {
        SunDirection sun = new LocalWeather(Climate.builtIn(new Site(39.742476, -105.1786), 0))
                .at(seconds("2003-10-17T19:30:30Z"))
                .sun();

        assertThat(Math.toDegrees(Math.acos(sun.up()))).isCloseTo(50.11162, within(0.05));
        assertThat(360 + Math.toDegrees(Math.atan2(sun.east(), sun.north()))).isCloseTo(194.34024, within(0.05));
        assertThat(new ExposedPlane(170, 30, 0, 0).sun(new WeatherState(0, sun, 1000, 0, 300, 0, 0)))
                .isCloseTo(1000 * Math.cos(Math.toRadians(25.187)), within(1.0));
    }

    @Test
    void aSkylineHidesALowSunAndItsShareOfTheSky() {
        SunDirection low = new SunDirection(0, -Math.cos(0.2), Math.sin(0.2));
        WeatherState beam = new WeatherState(0, low, 500, 0, 300, 0, 0);
        WeatherState overcast = new WeatherState(0, low, 0, 100, 300, 0, 0);

        assertThat(new ExposedPlane(180, 90, 10, 0).sun(beam)).isCloseTo(500 * Math.cos(0.2), within(1e-6));
        assertThat(new ExposedPlane(180, 90, 12, 0).sun(beam)).isZero();
        assertThat(new ExposedPlane(0, 90, 0, 0.3).sun(overcast)).isCloseTo(50 + 15, within(0.1));
        // A level plane sees cos² of the sky above a height.
        assertThat(new ExposedPlane(0, 0, 30, 0).sun(overcast)).isCloseTo(75, within(0.1));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 0.67, -1})
    void aRecordsSunIsPutBackOnTimeAndKeepsItsEnergy(double earlyHours) {
        List<WeatherHour> hours = year(earlyHours);
        RecordedClimate climate = new RecordedClimate(SITE, Duration.ofHours(2), hours);

        assertThat(climate.sunShiftHours()).isCloseTo(earlyHours, within(0.05));
        assertThat(mean(climate, "2025-01-01", 365, WeatherState::global))
                .isCloseTo(hours.stream().mapToDouble(WeatherHour::global).sum() / 8760, withinPercentage(2));
    }

    @Test
    void aRecordedTemperatureIsThatOfTheHoursEndInItsZoneInAnyYear() {
        Climate climate = Climate.recorded(SITE, Duration.ofHours(2), year(0));
        SunDirection night = new SunDirection(0, 0, -1);

        // The first hour of 1 March is number 1416, and ends at 23:00 UTC.
        assertThat(climate.hourly(seconds("2023-02-28T23:00:00Z"), night).air()).isCloseTo(1.416, within(1e-6));
        assertThat(climate.hourly(seconds("2024-02-29T23:30:00Z"), night).air()).isCloseTo(1.4165, within(1e-6));
    }

    @Test
    void theBuiltInYearFollowsTheLatitude() {
        Climate north = Climate.builtIn(new Site(52, 5), 1);
        Climate south = Climate.builtIn(new Site(-52, 5), 1);

        assertThat(mean(north, "2025-01-01", 45, WeatherState::air)).isBetween(0.0, 6.0);
        assertThat(mean(north, "2025-07-01", 45, WeatherState::air)).isBetween(15.0, 21.0);
        assertThat(mean(south, "2025-01-01", 45, WeatherState::air)).isBetween(15.0, 21.0);
        // Lowland Europe gets 900 to 1200 kWh/m² a year at 52°, and 1500 to 1900 at 37°.
        assertThat(8.76 * mean(north, "2025-01-01", 365, WeatherState::global)).isBetween(900.0, 1200.0);
        assertThat(8.76 * mean(Climate.builtIn(new Site(37, 14), 1), "2025-01-01", 365, WeatherState::global))
                .isBetween(1500.0, 1900.0);
    }

    @Test
    void aTypicalMonthTakesTheMeanAndTheSwingThatItIsGiven() {
        Climate climate = new TypicalMonth(50, Month.MARCH).climate(1, -5, 10);
        LocalWeather weather = new LocalWeather(climate);
        double swing = IntStream.range(0, 1000)
                .mapToDouble(day -> weather.at(day * 86_400.0 + 15 * 3600).air()
                        - weather.at(day * 86_400.0 + 3 * 3600).air())
                .average()
                .orElseThrow();

        assertThat(mean(climate, "2025-01-01", 365, WeatherState::air)).isCloseTo(-5, within(0.7));
        assertThat(swing).isCloseTo(10, withinPercentage(5));
    }

    /** Half-clear days by the textbook's declination and equation of time, at 30° east, where UTC+2 is mean solar time. */
    private static List<WeatherHour> year(double earlyHours) {
        return IntStream.range(0, 8760)
                .mapToObj(i -> {
                    double b = 2 * Math.PI * (i / 24.0 - 80) / 365;
                    double declination = Math.toRadians(23.45) * Math.sin(b);
                    double equation = (9.87 * Math.sin(2 * b) - 7.53 * Math.cos(b) - 1.5 * Math.sin(b)) / 60;
                    double angle = Math.toRadians(15 * (i % 24 + 0.5 + earlyHours + equation - 12));
                    double up = Math.max(
                            0, Math.sqrt(0.5) * (Math.sin(declination) + Math.cos(declination) * Math.cos(angle)));
                    double direct = 500 * Math.sqrt(up);
                    return new WeatherHour(i / 1000.0, (direct + 200) * up, direct, 200 * up, 300, 3, 0);
                })
                .toList();
    }

    private static double mean(Climate climate, String firstDay, int days, ToDoubleFunction<WeatherState> value) {
        LocalWeather weather = new LocalWeather(climate);
        double start = seconds(firstDay + "T00:00:00Z");
        return IntStream.range(0, 96 * days)
                .mapToDouble(i -> value.applyAsDouble(weather.at(start + 900.0 * i)))
                .average()
                .orElseThrow();
    }

    private static double seconds(String time) {
        return (double) Instant.parse(time).getEpochSecond();
    }
}
