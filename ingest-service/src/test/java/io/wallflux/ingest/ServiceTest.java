package io.wallflux.ingest;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import io.quarkus.test.common.QuarkusTestResource;
import io.quarkus.test.common.http.TestHTTPResource;
import io.wallflux.events.Json;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import org.junit.jupiter.api.BeforeEach;

/** Tests that share the one running service, each with walls of its own. */
@QuarkusTestResource(TestBrokers.class)
abstract class ServiceTest {
    static final String TIME = "2026-01-12T09:30:00Z";

    private static final HttpClient HTTP =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    TestBrokers brokers;
    TopicReader topicReader;

    @TestHTTPResource
    URI address;

    record Reply(int status, String text, HttpResponse<String> response) {
        JsonNode json() {
            return Json.read(text.getBytes(UTF_8), JsonNode.class);
        }

        String detail() {
            return json().path("detail").asText();
        }
    }

    @BeforeEach
    void awaitReadiness() {
        topicReader = new TopicReader(brokers.bootstrap(), "wallflux");
        TopicReader.eventually().until(() -> call("GET", "/q/health/ready", "").status() == 200);
        TopicReader.eventually()
                .until(() -> call("GET", "/api/v1/walls/none", "").status() == 404);
    }

    /** A request by an admin, whose body has ' for ". */
    Reply call(String method, String path, String body) throws IOException, InterruptedException {
        return call(TestBrokers.ADMIN, method, path, body.replace('\'', '"').getBytes(UTF_8));
    }

    Reply call(String token, String method, String path, byte[] body, String... headers)
            throws IOException, InterruptedException {
        HttpRequest.Builder request = HttpRequest.newBuilder(URI.create(url() + path))
                .timeout(Duration.ofSeconds(60))
                .header("Authorization", "Bearer " + token)
                .method(method, HttpRequest.BodyPublishers.ofByteArray(body));
        if (headers.length > 0) {
            request.headers(headers);
        }
        HttpResponse<String> response = HTTP.send(request.build(), HttpResponse.BodyHandlers.ofString());
        return new Reply(response.statusCode(), response.body(), response);
    }

    String url() {
        return "http://127.0.0.1:" + address.getPort();
    }

    double metric(String series) throws IOException, InterruptedException {
        return call("GET", "/q/metrics", "")
                .text()
                .lines()
                .filter(line -> line.startsWith(series + " "))
                .mapToDouble(line -> Double.parseDouble(line.substring(series.length())))
                .findFirst()
                .orElseThrow();
    }
}
