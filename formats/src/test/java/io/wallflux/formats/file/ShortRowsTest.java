package io.wallflux.formats.file;

import static io.wallflux.formats.file.Samples.read;
import static io.wallflux.formats.file.Samples.refusal;
import static io.wallflux.formats.file.Samples.rows;
import static io.wallflux.thermal.series.Channel.AIR_EXT;
import static io.wallflux.thermal.series.Channel.AIR_INT;
import static io.wallflux.thermal.series.Channel.Q_INT;
import static io.wallflux.thermal.series.Channel.T_EXT;
import static io.wallflux.thermal.series.Channel.T_INT;
import static org.assertj.core.api.Assertions.assertThat;

import io.wallflux.formats.file.Samples.Result;
import java.time.Instant;
import java.util.Map;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Made-up rows with fewer cells than the header. The wall is at 19 and 5 °C with 30 W/m², give or take tenths. */
class ShortRowsTest {
    private static String time(int row) {
        return Instant.parse("2026-01-13T00:00:00Z").plusSeconds(600L * row).toString();
    }

    private static String wall(int row) {
        return "19.%1$d,5.%1$d,30.%1$d".formatted(row % 7);
    }

    private static Result table(String names, int count, IntFunction<String> cells) {
        return read("time," + names + "\n" + rows(count, i -> time(i) + "," + cells.apply(i)));
    }

    private static void assertWall(Result result, int readings, long ragged) {
        Map.of(T_INT, 19.0, T_EXT, 5.0, Q_INT, 30.0)
                .forEach((channel, value) -> assertThat(result.values(channel))
                        .hasSize(readings)
                        .allSatisfy(each -> assertThat(each).isBetween(value, value + 0.7)));
        assertThat(result.skipped()).isEqualTo(ragged == 0 ? Map.of() : Map.of("ragged-row", ragged));
    }

    @ParameterizedTest
    @CsvSource({"100, 40, 60", "100, 0, 30", "100, 70, 100", "1000, 0, 450", "1000, 100, 450"})
    void rowsThatLackAMiddleCellAreSkippedWhereverTheyStand(int count, int from, int to) {
        Result result = table("co2,t_int,t_ext,q_int", count, i -> (i >= from && i < to ? "" : "600,") + wall(i));

        assertWall(result, count - to + from, to - from);
    }

    @ParameterizedTest
    @ValueSource(strings = {",", ",OK", ",12.6,,"})
    void whatEndsEveryRowHidesNoShift(String end) {
        String names = "co2,t_int,t_ext,q_int" + end.replace("OK", "mode").replace("12.6", "battery");

        assertWall(table(names, 40, i -> (i % 4 == 1 ? "" : "600,") + wall(i) + end), 30, 10);
    }

    @Test
    void shiftedRowsThatASpreadsheetHasFilledUpArePointedOut() {
        Result shifted = table("co2,t_int,t_ext,q_int", 40, i -> i % 4 == 1 ? wall(i) + "," : "600," + wall(i));
        Result sound = table("t_int,t_ext,q_int,co2", 40, i -> wall(i) + (i % 4 == 1 ? "," : ",600"));

        assertThat(shifted.assumptions()).contains("Line 3 ends in an empty cell");
        assertThat(sound.assumptions()).doesNotContain("empty cell");
    }

    @Test
    void aFileOfMostlyShiftedRowsIsRefused() {
        assertThat(refusal("time,co2,t_int,t_ext,q_int\n" + rows(40, i -> time(i) + (i < 5 ? ",600," : ",") + wall(i))))
                .hasMessageContainingAll("line 7", "A missing value needs an empty cell");
    }

    @Test
    void rowsThatLeaveOffTheirLastCellsAreReadAndItIsSaid() {
        Result result = table("t_int,t_ext,q_int,battery", 60, i -> wall(i) + (i % 6 == 0 ? ",12.6" : ""));

        assertWall(result, 60, 0);
        assertThat(result.assumptions()).contains("Line 3 ends before column 'battery'");
    }

    @Test
    void aLastSensorThatIsLeftOffHasNoReading() {
        Result result = table("t_int,t_ext,q_int", 40, i -> i % 4 == 1 ? "19.0,5.0" : wall(i));

        assertThat(result.values(T_EXT)).hasSize(40);
        assertThat(result.values(Q_INT)).hasSize(30);
        assertThat(result.skipped()).isEmpty();
    }

    @Test
    void aShiftIsFoundAmongRowsThatLeaveOffTheirLastCells() {
        Result result = table(
                "co2,t_int,t_ext,q_int,battery",
                90,
                i -> (i >= 30 && i < 50 ? "" : "600,") + wall(i) + (i % 6 == 0 ? ",12.6" : ""));

        assertWall(result, 70, 20);
    }

    @Test
    void aCellThatIsMissingAfterAllThatAreReadDoesNoHarm() {
        assertWall(table("t_int,t_ext,q_int,co2,rh", 40, i -> wall(i) + (i % 4 == 1 ? "" : ",600") + ",55"), 40, 0);
    }

    @Test
    void aDevicesRowIsComparedWithItsOwn() {
        String file = "time,device,rh,temp,battery\n"
                + rows(40, i -> time(i) + ",in," + (i % 4 == 1 ? "" : "50,") + "20,3.1\n" + time(i) + ",out,90,3,3.1");

        Result result = read(file, "map air_int=in/temp", "map air_ext=out/temp");

        assertThat(result.values(AIR_INT)).hasSize(30).containsOnly(20.0);
        assertThat(result.values(AIR_EXT)).hasSize(40).containsOnly(3.0);
    }

    @Test
    void homeAssistantsSensorsAreReadBesideAThermostatWithLongerRows() {
        String file = "entity_id,state,last_changed,current_temperature,hvac_action,temperature\n"
                + rows(500, i -> "climate.hall,heat," + time(i) + ",20.5,heating,21")
                + rows(10, i -> "sensor.yard,4.5," + time(i))
                + rows(10, i -> "sensor.other,7," + time(i));

        Result result = read(file, "map air_int=climate.hall/current_temperature", "map air_ext=sensor.yard");

        assertThat(result.values(AIR_INT)).hasSize(500).containsOnly(20.5);
        assertThat(result.values(AIR_EXT)).hasSize(10).containsOnly(4.5);
        assertThat(result.skipped()).isEmpty();
    }
}
