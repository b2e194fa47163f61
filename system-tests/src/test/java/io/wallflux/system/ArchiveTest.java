package io.wallflux.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import io.wallflux.events.Topic;
import io.wallflux.testing.TestFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The archive, unpacked into a path with a space and run from elsewhere through a link. */
class ArchiveTest {
    @TempDir
    static Path directory;

    private static Path wallflux;

    @BeforeAll
    static void unpack() throws IOException {
        unpackInto("my programs");
        wallflux = Files.createSymbolicLink(directory.resolve("wallflux"), Path.of("my programs/bin/wallflux"));
    }

    @Test
    void itTakesUnder100Megabytes() throws IOException {
        assertThat(Files.size(archive())).isLessThan(100_000_000);
    }

    @Test
    void analyzeFindsTheTwinsResistance() {
        assertThat(Api.parse(analyze(wallflux, Map.of()))
                        .at("/posterior/r/value")
                        .asDouble())
                .isCloseTo(0.3106, withinPercentage(1));
    }

    /** Java 17 shares no classes of a jar whose path has a space. */
    @Test
    void analyzeStartsFromSharedClassesAndGivesTheSameWhenTheirFileIsDamaged() throws IOException {
        Path home = unpackInto("plain");

        String shared = analyze(home.resolve("bin/wallflux"), Map.of("JAVA_OPTS", "-Xlog:class+load:file=loaded.txt"));
        Files.delete(home.resolve("cli/wallflux.jsa"));
        Files.writeString(home.resolve("cli/wallflux.jsa"), "damaged");

        assertThat(Files.readAllLines(directory.resolve("loaded.txt")))
                .filteredOn(line -> line.contains(" io.wallflux.thermal.Inference "))
                .singleElement()
                .asString()
                .endsWith("shared objects file");
        assertThat(analyze(home.resolve("bin/wallflux"), Map.of())).isEqualTo(shared);
    }

    @Test
    void theDemoShowsItsStoriesAndLeavesNoProcessBehind() {
        List<ProcessHandle> children;
        RunningSystem demo =
                new RunningSystem(directory.resolve("demo data"), Map.of(), List.of(wallflux.toString(), "demo"));
        try (demo;
                TopicReader alerts = demo.read(Topic.ALERTS);
                TopicReader buildings = demo.read(Topic.BUILDINGS)) {
            children = demo.program.handle().children().toList();

            assertThat(change(alerts, "simulated-terrace.gable", "resistance-changed"))
                    .isNegative();
            assertThat(change(alerts, "simulated-terrace.back", "resistance-changed"))
                    .isPositive();
            change(alerts, "simulated-school.gym", "sensor-stuck");
            await().atMost(Program.PATIENCE)
                    .untilAsserted(() -> assertThat(
                                    demo.api.get("/api/v1/walls").json().get("items"))
                            .hasSize(15));
            await().atMost(Program.PATIENCE).untilAsserted(() -> assertEstate(demo.api, buildings));
            assertThat(demo.errors()).isEmpty();
        }

        assertThat(demo.program.status()).isZero();
        assertThat(demo.program.out()).contains("simulated", "Ready: " + demo.api.address());
        assertThat(children).hasSize(6).noneMatch(ProcessHandle::isAlive);
    }

    /** The walls go on streaming, so the topic and the API agree only between two changes. */
    private static void assertEstate(Api api, TopicReader buildings) {
        JsonNode retrofit =
                api.get("/api/v1/walls/simulated-terrace.back/changes").json();
        assertThat(retrofit.at("/items/0/saving/total_low").asDouble()).isPositive();
        assertThat(api.get("/api/v1/constructions").json().findValues("odd_ones_out"))
                .flatMap(group -> group.findValuesAsText("wall"))
                .containsExactly("simulated-school.annex");
        JsonNode published = TopicReader.json(buildings.awaitNewest("Simulated terrace", event -> true));
        assertThat(published.get("measured_area").asDouble()).isEqualTo(121);
        assertThat(api.get("/api/v1/buildings/Simulated%20terrace").json().get("heat_loss"))
                .isEqualTo(published.get("heat_loss"));
    }

    private static double change(TopicReader alerts, String wall, String kind) {
        return alerts.awaitAny(alert -> alert.get("wall").asText().equals(wall)
                        && alert.get("kind").asText().equals(kind))
                .get("change")
                .asDouble();
    }

    private static String analyze(Path launcher, Map<String, String> environment) {
        List<String> command = List.of(
                launcher.toString(),
                "analyze",
                TestFiles.reference("chamber-raw.csv").toString(),
                "--json");
        return new Program(directory, environment, command).finish().succeeded().out();
    }

    private static Path unpackInto(String name) throws IOException {
        Path home = Files.createDirectories(directory.resolve(name));
        Program.run("tar", "-xzf", archive(), "-C", home, "--strip-components=1")
                .succeeded();
        return home;
    }

    private static Path archive() throws IOException {
        try (Stream<Path> built = Files.list(TestFiles.root().resolve("distribution/target"))) {
            return built.filter(file -> file.toString().endsWith(".tar.gz"))
                    .findFirst()
                    .orElseThrow();
        }
    }
}
