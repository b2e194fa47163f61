package io.wallflux.events.wall;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.wallflux.events.Json;
import io.wallflux.testing.Schemas;
import io.wallflux.thermal.series.Channel;
import io.wallflux.thermal.settings.Boundaries;
import io.wallflux.thermal.settings.Element;
import io.wallflux.thermal.settings.Exposure;
import io.wallflux.thermal.settings.Layer;
import io.wallflux.thermal.settings.Method;
import io.wallflux.thermal.settings.Priors;
import io.wallflux.thermal.settings.Range;
import io.wallflux.thermal.settings.Settings;
import io.wallflux.thermal.settings.Site;
import io.wallflux.thermal.settings.Tolerances;
import java.io.IOException;
import java.io.InputStream;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class WallTest {
    private static Wall parse(String json) {
        return Wall.parse("w", json.getBytes(UTF_8));
    }

    @Test
    void amendmentsAreReadAndFitTheSchema() {
        Wall wall = parse("""
                {"area": 12, "construction": "1930s", "settings": {"changes": [{"time": "2026-01-12T09:30+01:00"}],
                 "corrections": [{"channel": "q_int", "scale": 0.8, "note": "a"}], "exclude": [{"to": "2026-01-01 00:00:00Z"}]}}""");

        Schemas.assertFits("wall", Json.MAPPER.valueToTree(wall));
        assertThat(wall.settings().changes().get(0).time()).isEqualTo("2026-01-12T08:30:00Z");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            "changes": [{"time": "2026-01-12"}]                    | settings.changes.0.time: expected a date and a time with Z
            "changes": [{"time": 20260112}]                        | settings.changes.0.time: expected a date and a time with Z
            "exclude": [{"channel": "sun"}, {"to": "2026-01-12T09:00"}] | settings.exclude.1.to: expected a date and a time with Z
            "corrections": [{"scale": 2}]                          | settings.corrections.0: A correction needs a channel
            "corrections": [{"channel": "q_int", "gain": 2}]       | Unknown field settings.corrections.0.gain
            """)
    void aWrongAmendmentIsRefusedByFieldAndItem(String setting, String cause) {
        assertThatThrownBy(() -> parse("{\"settings\": {" + setting + "}}")).hasMessageStartingWith(cause);
    }

    @Test
    void theOutdoorSettingsAreReadAndFitTheSchema() {
        Wall wall = parse("""
                {"sensors": {"sun_on_wall": {"name": "a"}}, "settings": {"site": {"latitude": 52.3, "longitude": 4.77},
                 "azimuth": 180, "tilt": 35, "exposure": "sheltered", "tolerances": {"flux_offset": 2}}}""");

        Schemas.assertFits("wall", Json.MAPPER.valueToTree(wall));
        assertThat(Json.read(Json.write(wall), Wall.class).settings().toSettings())
                .isEqualTo(Settings.builder()
                        .site(new Site(52.3, 4.77))
                        .azimuth(180.0)
                        .tilt(35.0)
                        .exposure(Exposure.SHELTERED)
                        .tolerances(new Tolerances(0.05, 0.1, 2.0))
                        .build());
    }

    @Test
    void aStoredDefinitionWithAnUnknownChannelIsRefusedInPlainWords() {
        byte[] stored = "{\"schema\":1,\"id\":\"w\",\"sensors\":{\"t_i7t\":{\"name\":\"a\"}}}".getBytes(UTF_8);

        assertThatIllegalArgumentException()
                .isThrownBy(() -> Json.read(stored, Wall.class))
                .withMessageContainingAll("sensors", "expected one of", "t_int")
                .withMessageNotContaining("Exception");
    }

    @Test
    void aStoredValueOfTheWrongKindIsRefusedInPlainWords() {
        ObjectNode stored = Json.MAPPER.valueToTree(Settings.builder().build());
        stored.put("hold", "text");

        assertThatIllegalArgumentException()
                .isThrownBy(() -> Json.read(Json.write(stored), Settings.class))
                .withMessage("Unreadable JSON: hold: expected an object");
    }

    @Test
    void storedSettingsThatLackAFieldAreRefusedInPlainWords() {
        ObjectNode stored = Json.MAPPER.valueToTree(Settings.builder().build());
        stored.remove("build");

        assertThatIllegalArgumentException()
                .isThrownBy(() -> Json.read(Json.write(stored), Settings.class))
                .withMessage("Unreadable JSON: a field that it needs is missing or null");
    }

    @Test
    void frozenBytesAreReadAndWrittenAsTheyWere() throws IOException {
        byte[] frozen;
        try (InputStream in = WallTest.class.getResourceAsStream("/frozen/v1/wall.json")) {
            frozen = in.readAllBytes();
        }
        Wall wall = Json.read(frozen, Wall.class);

        assertThat(Json.MAPPER.readTree(Json.write(wall))).isEqualTo(Json.MAPPER.readTree(frozen));
        Schemas.assertFits("wall", Json.MAPPER.readTree(frozen));
        Schemas.assertFits("wall", Json.MAPPER.valueToTree(Wall.withDefaults("w", null)));
        assertThat(Wall.parse("block-a.north", frozen)).isEqualTo(wall);
        assertThat(wall.settings().windowLength()).isEqualTo(Duration.ofDays(14));
        assertThat(wall.settings().emitEvery()).isEqualTo(Duration.ofMinutes(30));
        assertThat(wall.settings().toSettings())
                .isEqualTo(new Settings(
                        Method.PAPER,
                        Duration.ofMinutes(10),
                        Boundaries.EXACT,
                        new Priors(new Range(0.1, 2), null, null),
                        0.5,
                        0.02,
                        Element.ROOF,
                        List.of(new Layer(0.3, 200_000)),
                        new Tolerances(0.03, 0.1),
                        0.1,
                        Map.of(Channel.AIR_EXT, Duration.ofHours(2))));
    }

    @Test
    void everyFieldIsOptional() {
        assertThat(parse("{}")).isEqualTo(Wall.withDefaults("w", null));
        assertThat(parse("{}").settings().toSettings()).isEqualTo(Settings.DEFAULTS);
        assertThat(parse("{\"settings\":{\"step\":\"auto\"}}")
                        .settings()
                        .toSettings()
                        .step())
                .isNull();
    }

    @Test
    void aConsumerIgnoresFieldsThatItDoesNotKnow() {
        byte[] later = "{\"schema\":1,\"id\":\"w\",\"colour\":\"red\",\"settings\":{\"new\":1}}".getBytes(UTF_8);
        assertThat(Json.read(later, Wall.class)).isEqualTo(Wall.withDefaults("w", null));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {"nmae":"x"}                                       | Unknown field nmae
            {"settings":{"flux_nosie":1}}                      | Unknown field settings.flux_nosie
            {"sensors":{"t_int":{"name":"a","feild":"b"}}}     | Unknown field sensors.t_int.feild
            {"sensors":{"t_in":{"name":"a"}}}                  | sensors: expected one of air_ext, air_int, q_ext
            {"sensors":{"t_int":{}}}                           | sensors.t_int: A sensor needs a name
            {"sensors":{"t_int":null}}                         | sensors.t_int: expected
            {"sensors":{"q_int":{"name":"a","sign":-1.5}}}     | sensors.q_int.sign: expected a whole number
            {"sensors":{"q_int":{"name":"a","zone":"Mars"}}}   | zone must be
            {"sensors":{"q_int":{"name":"a","preset":"x"}}}    | chirpstack, esphome, home-assistant, tasmota, things-stack, zigbee2mqtt
            {"settings":{"method":"best"}}                     | settings.method: expected one of field, paper
            {"settings":{"step":"7m"}}                         | divide a day evenly
            {"settings":{"step":300}}                          | a whole number and a unit
            {"settings":{"window":"31d"}}                      | window must be from 1d to 30d
            {"settings":{"prior":{"tau0":{"high":9}}}}         | settings.prior.tau0.low: expected a number
            {"settings":{"build":[{"r":1,"c":-1}]}}            | settings.build.0: A layer
            {"settings":{"site":{"latitude":52}}}              | settings.site.longitude: expected a number
            {"settings":{"site":{"latitude":95,"longitude":4}}} | The latitude
            {"settings":{"azimuth":-90}}                       | The azimuth
            {"settings":{"exposure":"inside"}}                 | expected one of outdoors, sheltered
            {"settings":{"tolerances":{"flux_offset":-1}}}     | zero
            {"design_u":0}                                     | design_u must be above 0
            {"name":"a","name":"b"}                            | Duplicate field
            {"id":"other"}                                     | is not the wall
            {"schema":2}                                       | Unknown schema 2
            []                                                 | Expected a JSON object
            {} {}                                              | Unreadable JSON
            """)
    void aSlipIsRefusedByName(String json, String message) {
        assertThatIllegalArgumentException().isThrownBy(() -> parse(json)).withMessageContaining(message);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "..", "-a", "a/b", "a b", "wänd", "=cmd"})
    void anIdIsSafeInPathsAndSpreadsheets(String id) {
        assertThat(Wall.isId(id)).isFalse();
    }

    @Test
    void anIdHasAtMost128Characters() {
        assertThat(Wall.isId("Block_7:a.north-" + "x".repeat(112))).isTrue();
        assertThat(Wall.isId("x".repeat(129))).isFalse();
    }
}
