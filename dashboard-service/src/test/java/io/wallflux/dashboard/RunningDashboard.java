package io.wallflux.dashboard;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import io.quarkus.test.common.QuarkusTestResource;
import io.quarkus.test.common.http.TestHTTPResource;
import io.wallflux.events.Json;
import io.wallflux.events.Topic;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.junit.jupiter.api.BeforeEach;

/** What the tests of the running service share. It starts once, so each test uses walls and buildings of its own. */
@QuarkusTestResource(DashboardEnvironment.class)
abstract class RunningDashboard {
    static final Duration TIMEOUT = Duration.ofSeconds(60);

    private static final HttpClient CLIENT =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    @TestHTTPResource("/")
    URI address;

    DashboardEnvironment environment;

    @BeforeEach
    void awaitReady() {
        eventually(() -> get("/q/health/ready").statusCode() == 200);
    }

    static void eventually(Callable<Boolean> condition) {
        await().atMost(TIMEOUT)
                .pollInSameThread()
                .pollDelay(Duration.ZERO)
                .pollInterval(Duration.ofMillis(30))
                .until(condition);
    }

    HttpRequest.Builder request(String path) {
        return HttpRequest.newBuilder(address.resolve(path)).timeout(TIMEOUT);
    }

    HttpResponse<String> send(HttpRequest.Builder request) {
        try {
            return CLIENT.send(request.build(), HttpResponse.BodyHandlers.ofString());
        } catch (IOException | InterruptedException e) {
            throw new IllegalStateException(e);
        }
    }

    HttpResponse<String> get(String path) {
        return send(request(path));
    }

    JsonNode json(String path) {
        return parse(get(path).body());
    }

    void awaitFound(String path) {
        eventually(() -> get(path).statusCode() == 200);
    }

    /** Defines a wall and gives it a U, and waits until both show. */
    void measured(String id, String building, Double area, String construction, double u) {
        environment.publish(
                Topic.WALLS,
                id,
                Samples.wall(id, null, building).put("area", area).put("construction", construction));
        environment.publish(Topic.POSTERIORS, id, Samples.posterior(id, Samples.END, u));
        eventually(() -> {
            JsonNode row = json("/api/v1/walls/" + id + "/summary").path("wall");
            return row.at("/u/value").asDouble() == u
                    && Objects.equals(row.path("building").textValue(), building)
                    && Objects.equals(row.path("construction").textValue(), construction);
        });
    }

    static JsonNode parse(String json) {
        return Json.read(json.getBytes(StandardCharsets.UTF_8), JsonNode.class);
    }

    /** The text at a JSON pointer in each of a page's items. */
    static List<String> each(JsonNode page, String pointer) {
        return page.path("items")
                .valueStream()
                .map(item -> item.at(pointer).asText())
                .toList();
    }

    static void assertProblem(HttpResponse<String> reply, int status, String cause) {
        assertThat(reply.statusCode()).as(reply.body()).isEqualTo(status);
        assertThat(reply.headers().firstValue("Content-Type").orElseThrow()).startsWith("application/problem+json");
        assertThat(parse(reply.body()).path("detail").asText()).contains(cause);
    }
}
