package io.wallflux.formats.value;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.wallflux.thermal.series.Channel;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class UnitTest {
    /** The factors are those of NIST Special Publication 811. */
    @ParameterizedTest
    @CsvSource({
        "m/s, WIND, 1",
        "m s-1, WIND, 1",
        "m·s⁻¹, WIND, 1",
        "m/sec, WIND, 1",
        "meters-per-second, WIND, 1",
        "km/h, WIND, 0.2777778",
        "kph, WIND, 0.2777778",
        "mph, WIND, 0.44704",
        "mp/h, WIND, 0.44704",
        "knots, WIND, 0.5144444",
        "kt, WIND, 0.5144444",
        "ft/s, WIND, 0.3048",
        "W/m², SUN, 1",
        "kW/m2, SKY, 1000"
    })
    void convertsTheWeatherToSi(String spelling, Channel channel, double factor) {
        assertThat(UnitConversion.defaults(channel).toSi(1, Unit.of(spelling))).isCloseTo(factor, within(1e-7));
    }

    @ParameterizedTest
    @CsvSource({"Wh/m2, 3600", "J/cm², 1e4", "MJ/m^2, 1e6", "kJ m-2, 1e3", "kWh/m², 3.6e6", "langley, 41840"})
    void takesNoSumForAReading(String spelling, double joules) {
        Unit unit = Unit.of(spelling);
        assertThat(unit.convert(1)).isEqualTo(joules);
        assertThat(unit.isSumOf(Channel.SUN)).isTrue();
        assertThat(unit.isSumOf(Channel.Q_INT)).isFalse();
        assertThat(UnitConversion.defaults(Channel.SUN).toSi(1, unit)).isNaN();
    }

    @Test
    void keepsUnitsThatLookAlikeApart() {
        assertThat(Unit.of("ms")).isNull();
        assertThat(Unit.of("VDC")).isEqualTo(Unit.VOLTS);
        assertThat(Unit.of("mV DC")).isEqualTo(Unit.MILLIVOLTS);
        assertThat(Unit.CELSIUS.suits(Channel.WIND)).isFalse();
        assertThat(Unit.KNOTS.suits(Channel.Q_INT)).isFalse();
    }
}
