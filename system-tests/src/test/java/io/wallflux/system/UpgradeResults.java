package io.wallflux.system;

import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.wallflux.events.Topic;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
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
            softly.assertThat(withoutChangeTimes(found.alerts))
                    .as("%s: alerts", wall)
                    .containsExactlyInAnyOrderElementsOf(withoutChangeTimes(expected.alerts));
            softly.assertThat(withoutChangeTimes(found.openAlerts))
                    .as("%s: open alerts", wall)
                    .containsExactlyInAnyOrderElementsOf(withoutChangeTimes(expected.openAlerts));
            // Today a window starts at a change that the release's ran across.
            boolean changed = expected.alerts.stream().anyMatch(alert -> alert.startsWith("resistance-changed"));
            UnaryOperator<List<String>> compared = windows -> changed
                    ? windows.stream()
                            .map(window -> window.replaceAll(".* to |,.*", ""))
                            .toList()
                    : windows;
            softly.assertThat(compared.apply(windows(found.posteriors)))
                    .as("%s: posteriors", wall)
                    .isEqualTo(compared.apply(windows(expected.posteriors)));
            softly.assertThat(compared.apply(windows(found.gains)))
                    .as("%s: gains", wall)
                    .isEqualTo(compared.apply(windows(expected.gains)));
            softly.assertThat(compared.apply(found.history))
                    .as("%s: history", wall)
                    .isEqualTo(compared.apply(expected.history));
            softly.assertThat(withoutLoneStarts(found.blocks))
                    .as("%s: blocks", wall)
                    .isEqualTo(withoutLoneStarts(expected.blocks));
            boolean outsideAir =
                    !expected.blocks.isEmpty() && expected.blocks.get(0).contains("air_ext");
            compareLongRuns(softly, wall, changed, outsideAir, found.posteriors, expected.posteriors);
            if (!wall.equals(UpgradeScenario.DELETED)) {
                softly.assertThat(JsonFields.values(found.definition))
                        .as("%s: definition", wall)
                        .containsAllEntriesOf(JsonFields.values(expected.definition));
            }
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
        }
    }

    /**
     * The release's evidence must be carried on: the estimate reaches as far back, and rests on as many days. Today's
     * monitor fits another model, so its value is compared as a posterior's is. It may date a change otherwise,
     * and finds none while preprocess is still the release's, so a wall that changes is compared at the end.
     */
    private static void compareLongRuns(
            SoftAssertions softly,
            String wall,
            boolean changed,
            boolean outsideAir,
            List<JsonNode> found,
            List<JsonNode> expected) {
        int count = Math.min(found.size(), expected.size());
        for (int i = changed ? Math.max(0, count - 1) : 0; i < count; i++) {
            JsonNode today = found.get(i).path("long_run");
            JsonNode release = expected.get(i).path("long_run");
            String where =
                    wall + " at " + end(expected.get(i)) + ": long run " + today + ", and the release's " + release;
            softly.assertThat(today.isObject() || !release.isObject()).as(where).isTrue();
            if (today.isObject() && release.isObject()) {
                Duration moved = Duration.between(
                        Instant.parse(release.path("since").asText()),
                        Instant.parse(today.path("since").asText()));
                softly.assertThat(moved.abs()).as(where).isLessThanOrEqualTo(Duration.ofHours(changed ? 12 : 0));
                // Until preprocess is replaced, the estimate stays as the release left it.
                softly.assertThat(today.path("days").asDouble())
                        .as(where)
                        .isGreaterThan(release.path("days").asDouble() - (i == count - 1 ? 0.5 : 3));
                JsonNode interval = (outsideAir ? today : release).path("u");
                softly.assertThat((outsideAir ? release : today).at("/u/value").asDouble())
                        .as(where)
                        .isBetween(
                                interval.path("low").asDouble(),
                                interval.path("high").asDouble());
            }
        }
    }

    /** Where a window starts with a stuck sensor, the release kept the first of its values, and today none is kept. */
    private static List<String> withoutLoneStarts(List<String> blocks) {
        if (blocks.size() < 3) {
            return blocks;
        }
        String[] first = blocks.get(1).split(",", -1);
        String[] second = blocks.get(2).split(",", -1);
        Arrays.setAll(first, i -> second[i].isEmpty() ? "" : first[i]);
        List<String> rows = new ArrayList<>(blocks);
        rows.set(1, String.join(",", first));
        return rows;
    }

    /** The date of a change is compared as the long run's {@code since}. */
    private static List<String> withoutChangeTimes(List<String> alerts) {
        return alerts.stream()
                .map(alert -> alert.startsWith("resistance-changed") ? alert.replaceAll(" at .*", "") : alert)
                .toList();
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
