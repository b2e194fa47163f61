package io.wallflux.formats.definitions;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.wallflux.events.Json;
import io.wallflux.events.wall.Wall;
import io.wallflux.formats.definitions.DefinitionsImport.RowError;
import java.io.IOException;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DefinitionsImportTest {
    private static final Wall FULL = wall("full", """
            {"name": " Süd, \\"alt\\"; ", "building": "Block A", "design_u": 0.3, "area": 12.5, "construction": "1930s",
             "sensors": {"t_int": {"name": "tele/hall/SENSOR", "field": "DS18B20", "time": "Time", "zone": "+01:00",
                                   "preset": "tasmota", "unit": "F", "ignore_quality": true,
                                   "where": {"id": 11, "/a/b": "=x, \\"y\\"", "on": true, "gain": 0.5}},
                         "q_int": {"name": "logger,id=7", "unit": "mV", "sensitivity": 61.5, "scale": 1e-5, "offset": -0.01, "sign": -1}},
             "settings": {"method": "paper", "step": "10m", "prior": {"r": {"low": 0.1, "high": 2}}, "flux_noise": 0.5,
              "temperature_noise": 0.02, "boundaries": "exact", "element": "roof", "build": [{"r": 0.3, "c": 200000}],
              "tolerances": {"flux_gain": 0.03}, "target": 0.1, "hold": {"air_ext": "2h"}, "window": "14d", "emit_interval": "30m",
              "site": {"latitude": -33.9, "longitude": 151.2}, "azimuth": 20, "tilt": 35, "exposure": "sheltered",
              "corrections": [{"channel": "q_int", "to": "2026-01-12T00:00:00Z", "scale": 0.8, "note": "=50, \\"not\\" 60"}],
              "exclude": [], "changes": [{"time": "2026-02-01T00:00:00Z"}]}}""");

    private static Wall wall(String id, String json) {
        return Wall.parse(id, json.getBytes(UTF_8));
    }

    private static DefinitionsImport read(String file, Wall... fleet) {
        Map<String, Wall> byId = Arrays.stream(fleet).collect(Collectors.toMap(Wall::id, wall -> wall));
        return DefinitionsImport.read(file.getBytes(UTF_8), byId::get);
    }

    @Test
    void anExportLosesNothingAndHoldsNoFormula() throws IOException {
        List<Wall> fleet = new ArrayList<>(List.of(FULL, wall("007", "{}")));
        for (String name : List.of("=1+1", "'=1", "''@a", " -x", "'t Hooft", "'", " ", "12")) {
            fleet.add(wall("w" + fleet.size(), "{\"name\": \"" + name + "\"}"));
        }
        StringWriter csv = new StringWriter();
        DefinitionsCsv.write(fleet, csv);

        assertThat(csv.toString())
                .contains("\"'=1+1\"", "\"'+01:00\"", ",-0.01,", "\"'t Hooft\"")
                .doesNotContainPattern(",\" ?[=+@-]");
        for (String file : List.of(csv.toString(), new String(Json.write(Map.of("items", fleet)), UTF_8))) {
            assertThat(read(file).toWrite()).isEqualTo(fleet);
            assertThat(read(file, fleet.toArray(Wall[]::new)).summary(false).unchanged())
                    .isEqualTo(fleet.size());
        }
    }

    @Test
    void aFewColumnsChangeOnlyThemselvesAndAnEmptyCellClears() {
        DefinitionsImport file = read(
                "\uFEFFID; Area ;building;settings.hold.air_ext;;\r\nfull;20,5;;;;\r\n;;\r\nnew; 3 ;B;2h\r\n", FULL);

        ObjectNode expected = Json.MAPPER.valueToTree(FULL);
        expected.put("area", 20.5)
                .putNull("building")
                .withObjectProperty("settings")
                .remove("hold");
        assertThat(file.toWrite())
                .containsExactly(
                        wall("full", expected.toString()),
                        wall(
                                "new",
                                "{\"area\": 3, \"building\": \"B\", \"settings\": {\"hold\": {\"air_ext\": \"2h\"}}}"));
        assertThat(file.summary(true).notes()).singleElement().asString().contains("keeps its value");
        assertThat(DefinitionsImport.read("id\tname\na\tSüd\n".getBytes(UTF_16), id -> null)
                        .toWrite())
                .containsExactly(wall("a", "{\"name\": \"Süd\"}"));
    }

    @Test
    void everyWrongRowIsListedWithItsCause() {
        List<RowError> errors = read("""
                        id,area,sensors.q_int.name,sensors.q_int.unit,settings.changes
                        good,1,,,

                        good,2,,,
                        a b,1,,,
                        c,"1,200",,,
                        d,1,plate,F,
                        e,1,,,"[{""time"": ""2026-01-12""}]"
                        f,1
                        g,1,,mV,
                        """).summary(true).errors();

        assertThat(errors).extracting(RowError::row).containsExactly(4, 5, 6, 7, 8, 9, 10);
        List<String> causes = List.of(
                "row 2", "'a b'", "thousands", "sensors.q_int", "settings.changes.0.time", "2 cells", "needs a name");
        assertThat(errors)
                .zipSatisfy(
                        causes, (error, cause) -> assertThat(error.message()).contains(cause));
        assertThat(read("[{\"id\": \"a\"}, {\"id\": \"b\", \"nmae\": 1}, null, {}]")
                        .summary(true)
                        .errors())
                .extracting(RowError::row)
                .containsExactly(2, 3, 4);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ''                  | is empty
            name                | needs the column id
            id,window           | settings.window?
            id,name,name        | twice
            id,nämé             | UTF-8
            {"id": "a"}         | items
            [{"id": "a"}        | Unreadable JSON
            [] []               | nothing after
            """)
    void aFileThatCannotBeReadIsRefusedWhole(String file, String cause) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> DefinitionsImport.read(file.getBytes(ISO_8859_1), id -> null))
                .withMessageContaining(cause);
    }
}
