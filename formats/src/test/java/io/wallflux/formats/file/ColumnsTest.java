package io.wallflux.formats.file;

import static io.wallflux.formats.file.Samples.read;
import static io.wallflux.formats.file.Samples.refusal;
import static io.wallflux.formats.file.Samples.rows;
import static io.wallflux.thermal.series.Channel.Q_INT;
import static io.wallflux.thermal.series.Channel.T_EXT;
import static io.wallflux.thermal.series.Channel.T_INT;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.wallflux.formats.file.Samples.Result;
import java.time.Instant;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Which column is which channel, in what unit, and trend exports' points. */
class ColumnsTest {
    private static String file(String names, String values) {
        return "time;" + names + "\n" + rows(3, i -> "2026-01-13T09:0" + i + ":00Z;" + values);
    }

    @ParameterizedTest
    @CsvSource({
        "t_int (°F), 212, 100",
        "T_int_degF, -40, -40",
        "t_int [K], 273.15, 0",
        "T_int/℉, 32, 0",
        "t_int (Â°F), 50, 10",
        "t_int, 50 °F, 10",
        "T_int in °F, 50, 10",
        "q_int (kW/m²), 0.5, 500",
        "q_int (Btu/(h·ft²)), 1, 3.154591",
        "q_int BTU/hr-ft2, 1, 3.154591",
        "Block A/North/q_int, 7, 7"
    })
    void unitsAreConverted(String name, String value, double expected) {
        assertThat(read(file(name, value)).readings().get(0).value()).isCloseTo(expected, within(1e-6));
    }

    @ParameterizedTest
    @ValueSource(strings = {"q_int (W/ft2)", "q_int (mW/m²)", "q_int [mA]", "q_int (°C)", "t_int (%)", "t_int (mV)"})
    void aUnitThatDoesNotFitIsRefused(String name) {
        assertThat(refusal(file(name, "12"))).hasMessageContaining("--unit");
    }

    @Test
    void aUnitMayStandAboveTheNamesOrInAColumnBesideTheValues() {
        for (String file : new String[] {
            ";°C;°F\n" + file("t_int;t_ext", "18;41"),
            file("t_int;Unit;t_ext;Unit", "18;C;41;F"),
            file("Unit;t_ext", "F;41"),
            file("t_ext\n;M01: °F", "41")
        }) {
            assertThat(read(file).values(T_EXT)).as(file).containsOnly(5.0);
        }
    }

    @Test
    void aUnitThatOnlyATitleMentionsIsAskedFor() {
        assertThat(refusal("Units: Fahrenheit\n" + file("t_ext", "41")))
                .hasMessageContainingAll("mentions °F", "--unit t_ext=F");
        assertThat(refusal("Plate output in mV\n" + file("q_int", "2"))).hasMessageContaining("--unit q_int=");
    }

    @Test
    void voltagesNeedASensitivity() {
        assertThat(refusal(file("q_int (mV)", "1.5"))).hasMessageContaining("--sensitivity q_int=");
        assertThat(read(file("q_int (mV)", "1.5"), "sensitivity q_int=50").values(Q_INT))
                .containsOnly(30.0);
        assertThat(read(file("q_int (µV)", "1500"), "sensitivity q_int=50").values(Q_INT))
                .containsOnly(30.0);
        assertThat(read(file("q_int", "1.5"), "sensitivity q_int=50").assumptions())
                .contains("taken to be in mV");
        assertThat(refusal(file("q_int (W/m2)", "30"), "sensitivity q_int=50"))
                .hasMessageContaining("needs no --sensitivity");
    }

    @Test
    void scaleAndOffsetComeBeforeTheUnitAndTheSignAfter() {
        assertThat(read(file("t_int", "480"), "scale t_int=0.1", "offset t_int=2", "unit t_int=F", "sign t_int=-1")
                        .values(T_INT))
                .containsOnly(-10.0);
    }

    @Test
    void temperaturesThatLookLikeAnotherUnitAreNotTakenAsCelsius() {
        assertThat(refusal(file("t_int;t_ext", "68;41"))).hasMessageContaining("--unit t_int=F --unit t_ext=F");
        assertThat(refusal(file("t_int;t_ext", "293.1;278.4"))).hasMessageContaining("--unit t_int=K --unit t_ext=K");
        assertThat(refusal(file("t_int (°F);t_ext", "68;41"))).hasMessageContaining("--unit t_ext=F");
        assertThat(read(file("t_int", "68"), "unit t_int=C").values(T_INT)).containsOnly(68.0);
        assertThat(read(file("t_int;t_ext", "25;68")).values(T_EXT)).containsOnly(68.0);
    }

    @Test
    void twoCandidatesAreNotChosenBetween() {
        assertThat(refusal(file("t_int;T_int", "18;19")))
                .hasMessageContainingAll("Several columns could be t_int", "(#2)", "(#3)");
        assertThat(refusal(file("Tsi_1;Tsi_2", "18;19"))).hasMessageContaining("--map t_int=Tsi_1");
        assertThat(refusal(file("T;T", "18;19"), "map t_int=T")).hasMessageContaining("--map 't_int=#2'");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "T_int_Max",
                "T_int setpoint",
                "Supply air temp in",
                "Dew point inside",
                "q_int_std",
                "Tint-Text",
                "T_int - T_ext"
            })
    void aNameThatSaysMoreIsNoChannel(String name) {
        assertThat(refusal(file(name, "12"))).hasMessageContaining("--map");
    }

    @Test
    void aMapReadsOnlyItsColumns() {
        String file = file("t_int;Probe B (°C);101", "18;5;30");

        Result result = read(file, "map t_ext=probe b", "map q_int=101");

        assertThat(result.values(T_INT)).isEmpty();
        assertThat(result.values(T_EXT)).containsOnly(5.0);
        assertThat(result.values(Q_INT)).containsOnly(30.0);
        assertThat(refusal(file, "map t_ext=nope")).hasMessageContainingAll("no column 'nope'", "'Probe B (°C)' (#3)");
        assertThat(refusal(file, "map t_ext=2", "map t_int=2")).hasMessageContaining("two channels");
        assertThat(refusal(file, "map t_ext=time")).hasMessageContaining("holds the times");
    }

    @Test
    void aFileWithoutAHeaderIsMappedByNumber() {
        String file = "2026-01-13 09:00,18,5\n2026-01-13 09:10,19,6\n";

        assertThat(refusal(file)).hasMessageContaining("#2");
        assertThat(read(file, "map t_int=2").values(T_INT)).containsExactly(18.0, 19.0);
    }

    @Test
    void customsAndUnreadColumnsAreMentioned() {
        assertThat(read(file("T_in;T_out;Heat flux;RH", "18;5;30;55")).assumptions())
                .contains("'T_in' was taken as t_int", "'Heat flux' was taken as q_int", "Not read", "'RH'");
    }

    @Test
    void severalWallsInOneFileAreRefused() {
        assertThat(refusal("wall,time,t_int\na,2026-01-13 09:00,18\nb,2026-01-13 09:01,19\n"))
                .hasMessageContaining("several walls");
    }

    @Test
    void aPointFarDownATrendExportIsFound() {
        String file = "entity_id,state,last_changed\n"
                + rows(
                        1000,
                        i -> (i < 900
                                        ? "sensor.t_int,18.5,"
                                        : i < 999 ? "sensor.t_ext,5," : "sensor.t_ext,unavailable,")
                                + Instant.ofEpochSecond(1_768_000_000L + 60L * (i % 900)));

        Result result = read(file);

        assertThat(result.values(T_INT)).hasSize(900).containsOnly(18.5);
        assertThat(result.values(T_EXT)).hasSize(99).containsOnly(5.0);
    }

    @Test
    void aPointMayBeNamedInSeveralColumns() {
        String file = """
                #datatype,string,long,dateTime:RFC3339,dateTime:RFC3339,double,string,string
                ,result,table,_start,_time,_value,_field,_measurement
                ,,0,2026-01-01T00:00:00Z,2026-01-13T09:00:00Z,18,temp,inner
                ,,1,2026-01-01T00:00:00Z,2026-01-13T09:00:00Z,5,temp,outer
                """;

        assertThat(read(file, "map t_ext=outer").values(T_EXT)).containsExactly(5.0);
        assertThat(refusal(file, "map t_ext=temp")).hasMessageContainingAll("'temp/inner'", "'temp/outer'");
    }

    @Test
    void devicesThatTakeTurnsAreNotMixed() {
        String file = "time,device,temperature,flux\n"
                + rows(20, i -> "2026-01-13 09:" + (10 + i) + (i % 2 == 0 ? ",a,18,30" : ",b,5,"));

        Result result = read(file, "map t_int=a/temperature", "map t_ext=b", "map q_int=flux");

        assertThat(result.values(T_INT)).hasSize(10).containsOnly(18.0);
        assertThat(result.values(T_EXT)).hasSize(10).containsOnly(5.0);
        assertThat(result.values(Q_INT)).hasSize(10).containsOnly(30.0);
        assertThat(refusal(file, "map t_int=temperature"))
                .hasMessageContainingAll("'a/temperature'", "'b/temperature'");
        assertThat(refusal(file.replace("temperature", "t_int")))
                .hasMessageContaining("Several columns could be t_int");
    }

    @Test
    void aTrendExportsColumnsCanBeNamed() {
        String file = "when,what,a,b\n2026-01-13 09:00,t_int,1,18\n2026-01-13 09:00,t_ext,2,5\n";

        assertThat(read(file, "map point=what", "map value=b").values(T_EXT)).containsExactly(5.0);
    }

    @Test
    void pointsSideBySideKeepTheirOwnTimes() {
        Result result = read("""
                Time,t_int,Time,t_ext
                2026-01-13 09:00,18,2026-01-13 09:07,5
                2026-01-13 09:10,19,,
                """);

        assertThat(result.times(T_EXT)).containsExactly(Instant.parse("2026-01-13T09:07:00Z"));
        assertThat(result.values(T_INT)).containsExactly(18.0, 19.0);
    }
}
