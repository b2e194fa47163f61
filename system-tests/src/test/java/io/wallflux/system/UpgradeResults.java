package io.wallflux.system;

import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.wallflux.events.Topic;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.assertj.core.api.SoftAssertions;

/**
 * What a user sees at the end of an {@link UpgradeScenario}. A run that changed releases is held to one that did not.
 *
 * @param rejected the payloads, in order
 */
record UpgradeResults(Map<String, WallResults> walls, List<String> rejected) {
    /** These follow the posteriors, so a better fit may move them. The other kinds go by the data's own clock. */
    private static final Set<String> FOLLOW_THE_FIT = Set.of("converged", "worse-than-design", "sensor-reversed");

    /**
     * One wall's events in order, and what the API then gives.
     *
     * @param blocks the rows of its newest window, which are the stored readings
     * @param history the windows of the dashboard's posteriors
     */
    record WallResults(
            List<JsonNode> posteriors,
            List<JsonNode> gains,
            List<String> alerts,
            List<String> openAlerts,
            List<String> history,
            List<String> blocks,
            JsonNode definition) {}

    static UpgradeResults of(MixedSystem system, UpgradeScenario scenario) {
        Api api = system.api("dashboard");
        Map<String, WallResults> walls = new TreeMap<>();
        for (String wall : scenario.definitions().keySet()) {
            String path = "/api/v1/walls/" + wall;
            Api.Reply blocks = api.get(path + "/blocks.csv");
            walls.put(
                    wall,
                    new WallResults(
                            events(system, Topic.POSTERIORS, wall, "window", "r", "u", "long_run"),
                            events(system, Topic.INFORMATION_GAIN, wall, "window", "by_duration"),
                            events(system, Topic.ALERTS, wall, "kind", "channel", "state", "time", "since").stream()
                                    .map(UpgradeResults::describe)
                                    .toList(),
                            items(api, "/api/v1/alerts?id=" + wall).stream()
                                    .map(item -> describe(item.path("alert")))
                                    .toList(),
                            windows(items(api, path + "/posteriors")),
                            blocks.status() == 200 ? blocks.body().lines().toList() : List.of(),
                            api.get(path).json()));
        }
        return new UpgradeResults(
                walls,
                system.events(Topic.REJECTED).stream()
                        .map(event -> event.path("payload").asText())
                        .toList());
    }

    /**
     * Asserts that nothing was lost or repeated. What rests on stored values must agree closely. A posterior that
     * today's code fitted need only lie in the release's interval, since a later release may fit better. With an
     * outside air probe the release's interval left out sun and sky, so there today's must hold the release's value.
     *
     * @param lastReleasedFit the end of the last window that the release fitted
     */
    void assertSameAs(UpgradeResults release, String lastReleasedFit) {
        SoftAssertions softly = new SoftAssertions();
        softly.assertThat(rejected).as("Rejections").isEqualTo(release.rejected);
        release.walls.forEach((wall, expected) -> {
            WallResults found = walls.get(wall);
            softly.assertThat(found.alerts).as("%s: alerts", wall).containsExactlyInAnyOrderElementsOf(expected.alerts);
            softly.assertThat(found.openAlerts)
                    .as("%s: open alerts", wall)
                    .containsExactlyInAnyOrderElementsOf(expected.openAlerts);
            softly.assertThat(windows(found.posteriors))
                    .as("%s: posteriors", wall)
                    .isEqualTo(windows(expected.posteriors));
            softly.assertThat(windows(found.gains)).as("%s: gains", wall).isEqualTo(windows(expected.gains));
            softly.assertThat(found.history).as("%s: history", wall).isEqualTo(expected.history);
            softly.assertThat(found.blocks).as("%s: blocks", wall).isEqualTo(expected.blocks);
            if (!wall.equals(UpgradeScenario.DELETED)) {
                softly.assertThat(JsonFields.values(found.definition))
                        .as("%s: definition", wall)
                        .containsAllEntriesOf(JsonFields.values(expected.definition));
            }
            boolean outsideAir =
                    !expected.blocks.isEmpty() && expected.blocks.get(0).contains("air_ext");
            for (int i = 0; i < Math.min(found.posteriors.size(), expected.posteriors.size()); i++) {
                comparePosteriors(softly, wall, outsideAir, found.posteriors.get(i), expected.posteriors.get(i));
            }
            for (int i = 0; i < Math.min(found.gains.size(), expected.gains.size()); i++) {
                if (end(expected.gains.get(i)).compareTo(lastReleasedFit) <= 0) {
                    compareGains(softly, wall, found.gains.get(i), expected.gains.get(i));
                }
            }
        });
        softly.assertAll();
    }

    private static void comparePosteriors(
            SoftAssertions softly, String wall, boolean outsideAir, JsonNode found, JsonNode expected) {
        String where = wall + " at " + end(expected);
        for (String field : List.of("/long_run/since", "/long_run/days")) {
            softly.assertThat(found.at(field).asText())
                    .as("%s: %s", where, field)
                    .isEqualTo(expected.at(field).asText());
        }
        for (String quantity : List.of("/r", "/u")) {
            JsonNode value = (outsideAir ? expected : found).at(quantity + "/value");
            JsonNode interval = (outsideAir ? found : expected).at(quantity);
            if (expected.at(quantity).hasNonNull("value")) {
                softly.assertThat(value.asDouble())
                        .as("%s: %s", where, quantity)
                        .isBetween(
                                interval.path("low").asDouble(),
                                interval.path("high").asDouble());
            }
            // A restart may move a result by a tenth of its standard deviation.
            JsonNode longRun = expected.at("/long_run" + quantity);
            softly.assertThat(found.at("/long_run" + quantity + "/value").asDouble())
                    .as("%s: /long_run%s", where, quantity)
                    .isCloseTo(
                            longRun.path("value").asDouble(),
                            within(0.1 * longRun.path("sd").asDouble()));
        }
    }

    /** The gain by duration comes from the fit's stored build and parameters, so it shows whether they were misread. */
    private static void compareGains(SoftAssertions softly, String wall, JsonNode found, JsonNode expected) {
        for (int i = 0; i < expected.path("by_duration").size(); i++) {
            String field = "/by_duration/" + i + "/nats";
            softly.assertThat(found.at(field).asDouble())
                    .as("%s at %s: %s", wall, end(expected), field)
                    .isCloseTo(expected.at(field).asDouble(), withinPercentage(1));
        }
    }

    private static List<JsonNode> events(MixedSystem system, Topic topic, String wall, String... fields) {
        return system.events(topic).stream()
                .filter(event -> event.path("wall").asText().equals(wall))
                .<JsonNode>map(event -> ((ObjectNode) event).retain(fields))
                .toList();
    }

    private static List<JsonNode> items(Api api, String path) {
        return api.get(path).json().path("items").valueStream().toList();
    }

    private static List<String> windows(List<JsonNode> events) {
        return events.stream()
                .map(event -> event.at("/window/start").asText() + " to " + end(event) + ", "
                        + event.at("/window/samples") + " blocks")
                .toList();
    }

    private static String end(JsonNode event) {
        return event.at("/window/end").asText();
    }

    private static String describe(JsonNode alert) {
        String kind = alert.path("kind").asText();
        return kind
                + (alert.hasNonNull("channel") ? " of " + alert.path("channel").asText() : "") + " "
                + alert.path("state").asText()
                + (FOLLOW_THE_FIT.contains(kind)
                        ? ""
                        : " at " + alert.path("time").asText() + " since "
                                + alert.path("since").asText());
    }
}
