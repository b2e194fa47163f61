package io.wallflux.events;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.wallflux.testing.Schemas;
import io.wallflux.thermal.posterior.Warning;
import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** The files under frozen/ are what released versions wrote. Add to them; never change one. */
class FrozenEventsTest {
    static Stream<Arguments> events() {
        return Stream.of(
                Arguments.of("posterior", PosteriorEvent.class),
                Arguments.of("information-gain", GainEvent.class),
                Arguments.of("alert", AlertEvent.class),
                Arguments.of("rejected", Rejected.class));
    }

    @ParameterizedTest
    @MethodSource("events")
    void everyFieldOfVersionOneSurvivesReadingAndWriting(String name, Class<? extends Event> type) throws IOException {
        JsonNode written = Json.MAPPER.readTree(Json.write(Json.read(frozen(name), type)));

        assertContains(written, Json.MAPPER.readTree(frozen(name)));
        Schemas.assertFits(name, written);
    }

    @ParameterizedTest
    @MethodSource("events")
    void unknownFieldsAreIgnoredAtEveryDepth(String name, Class<? extends Event> type) throws IOException {
        JsonNode later = Json.MAPPER.readTree(frozen(name));
        addAField(later);

        assertThat(Json.read(Json.write(later), type)).isEqualTo(Json.read(frozen(name), type));
    }

    @ParameterizedTest
    @MethodSource("events")
    void anUnknownVersionOrAMissingFieldIsRefusedByName(String name, Class<? extends Event> type) throws IOException {
        byte[] later = Json.write(((ObjectNode) Json.MAPPER.readTree(frozen(name))).put("schema", 2));

        assertThatIllegalArgumentException()
                .isThrownBy(() -> Json.read(later, type))
                .withMessageContaining("Unknown schema 2");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Json.read(Json.write(Map.of("schema", 1)), type))
                .withMessageContaining("missing");
    }

    @Test
    void aWarningStoredWithoutChannelsIsReadWithNone() {
        byte[] stored = Json.write(Map.of("code", "reversed-plate", "message", "Turn it over."));

        assertThat(Json.read(stored, Warning.class))
                .isEqualTo(new Warning("reversed-plate", "Turn it over.", List.of()));
    }

    @Test
    void aHugeRejectedPayloadStaysFarBelowKafkasLimit() {
        Rejected rejected = Rejected.of(
                "w".repeat(900_000), Instant.EPOCH, "http", "malformed", "m".repeat(900_000), 1, new byte[900_000]);

        assertThat(rejected.truncated()).isTrue();
        assertThat(Json.write(rejected)).hasSizeLessThan(500_000);
    }

    private static void assertContains(JsonNode actual, JsonNode expected) {
        if (expected.isObject()) {
            expected.properties().forEach(field -> assertContains(actual.path(field.getKey()), field.getValue()));
        } else if (expected.isArray()) {
            assertThat(actual).hasSize(expected.size());
            for (int i = 0; i < expected.size(); i++) {
                assertContains(actual.get(i), expected.get(i));
            }
        } else {
            assertThat(actual.toString()).isEqualTo(expected.toString());
        }
    }

    private static void addAField(JsonNode node) {
        node.forEach(FrozenEventsTest::addAField);
        if (node instanceof ObjectNode object) {
            object.putArray("added_later").add(1);
        }
    }

    private static byte[] frozen(String name) throws IOException {
        try (var in = FrozenEventsTest.class.getResourceAsStream("/frozen/v1/" + name + ".json")) {
            return in.readAllBytes();
        }
    }
}
