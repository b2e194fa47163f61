package io.wallflux.cli.remote;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.wallflux.cli.CommandFailure;
import io.wallflux.events.Json;
import io.wallflux.formats.file.RowCursor;
import io.wallflux.formats.payload.RefusalReason;
import io.wallflux.thermal.series.Readings;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;

/** A client of the write routes. Sending twice changes nothing, so it tries again while the system is unavailable. */
public final class ApiClient {
    /** About 1 MB of JSON at most, far below the route's limit. */
    private static final int ROWS_PER_REQUEST = 5000;

    /** With the pause, about half a minute. A judgement: enough for a service to restart. */
    private static final int TRIES = 12;

    private static final Duration PAUSE = Duration.ofSeconds(3);

    private final HttpClient http = HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .connectTimeout(Duration.ofSeconds(10))
            .build();
    private final String base;
    private final Optional<String> token = Optional.ofNullable(System.getenv("WALLFLUX_TOKEN"))
            .map(String::strip)
            .filter(text -> !text.isEmpty());
    private final Consumer<String> progress;

    /** A client that sends the token in {@code WALLFLUX_TOKEN}, if there is one. */
    public ApiClient(URI address, Consumer<String> progress) {
        if (address.getHost() == null
                || !Set.of("http", "https").contains(String.valueOf(address.getScheme()))
                || address.getUserInfo() != null) {
            throw new IllegalArgumentException(
                    "--url takes an address such as http://127.0.0.1:8080, with no user or password");
        }
        if (token.isPresent() && !token.get().matches("[!-~]+")) {
            throw new IllegalArgumentException("WALLFLUX_TOKEN has characters that no token has");
        }
        this.base = address.toString().replaceAll("/+$", "");
        this.progress = progress;
    }

    /** A wall's definition, if it has one. */
    Optional<JsonNode> definition(String wall) throws InterruptedException {
        HttpResponse<byte[]> reply = call("GET", wall, new byte[0]);
        return reply.statusCode() == 404 ? Optional.empty() : Optional.of(body(reply));
    }

    public void define(String wall, Object definition) throws InterruptedException {
        body(call("PUT", wall, Json.write(definition)));
    }

    /** Deletes a wall with all that is known of it, if it exists. */
    public void delete(String wall) throws InterruptedException {
        HttpResponse<byte[]> reply = call("DELETE", wall, new byte[0]);
        if (reply.statusCode() != 404 && reply.statusCode() != 204) {
            body(reply);
        }
    }

    /** Sends readings, oldest first, and returns once Kafka has all that were accepted. */
    public SendResult send(String wall, Readings readings) throws InterruptedException {
        SendResult total = new SendResult(0, 0, List.of());
        RowCursor rows = new RowCursor(readings);
        while (rows.hasNext()) {
            ArrayNode request = Json.MAPPER.createArrayNode();
            while (request.size() < ROWS_PER_REQUEST && rows.hasNext()) {
                RowCursor.TimedValues row = rows.next();
                ObjectNode object = request.addObject().put("time", row.time().toString());
                row.values().forEach((channel, value) -> object.put(channel.key(), value));
            }

            JsonNode reply = receipt(call("POST", wall + "/readings", Json.write(request)));
            List<String> reasons = new ArrayList<>(total.reasons());
            reply.path("reasons")
                    .forEach(reason -> reasons.add(reason.path("count").asLong() + " refused: "
                            + reason.path("message").asText()));
            total = new SendResult(
                    total.accepted() + reply.path("accepted").asLong(),
                    total.rejected() + reply.path("rejected").asLong(),
                    reasons);
        }
        return total;
    }

    String url(String path) {
        return base + "/api/v1/walls/" + path;
    }

    private HttpResponse<byte[]> call(String method, String path, byte[] body) throws InterruptedException {
        HttpRequest.Builder request = HttpRequest.newBuilder(URI.create(url(path)))
                .timeout(Duration.ofMinutes(2))
                .header("Content-Type", "application/json")
                .method(
                        method,
                        body.length == 0
                                ? HttpRequest.BodyPublishers.noBody()
                                : HttpRequest.BodyPublishers.ofByteArray(body));
        token.ifPresent(secret -> request.header("Authorization", "Bearer " + secret));
        for (int tries = 1; ; tries++) {
            HttpResponse<byte[]> reply;
            try {
                reply = http.send(request.build(), HttpResponse.BodyHandlers.ofByteArray());
            } catch (IOException e) {
                throw new CommandFailure(
                        "No answer from " + base + " (" + Objects.requireNonNullElse(e.getMessage(), "cannot connect")
                                + "). Start Wallflux with 'wallflux up', or give its address with --url. Sending again is safe.");
            }
            if (reply.statusCode() != 503 || tries == TRIES) {
                return reply;
            }
            progress.accept("The system is not available; trying again.");
            Thread.sleep(PAUSE.toMillis());
        }
    }

    /** A request that is wholly past the retention is a 400, after which newer readings may still be taken. */
    private JsonNode receipt(HttpResponse<byte[]> reply) {
        JsonNode json = json(reply);
        return reply.statusCode() == 400
                        && json.path("reasons").findValuesAsText("reason").contains(RefusalReason.TOO_OLD.key())
                ? json
                : body(reply);
    }

    private JsonNode json(HttpResponse<byte[]> reply) {
        try {
            return Json.read(reply.body(), JsonNode.class);
        } catch (IllegalArgumentException notJson) {
            throw new CommandFailure(
                    base + " answered " + reply.statusCode() + ", and not as Wallflux does. Check --url.");
        }
    }

    private JsonNode body(HttpResponse<byte[]> reply) {
        int status = reply.statusCode();
        JsonNode json = json(reply);
        if (status / 100 == 2) {
            return json;
        }
        String message =
                base + " answered " + status + ": " + json.path("detail").asText("no cause given")
                        + (status == 401 ? " Put the token in WALLFLUX_TOKEN." : "");
        throw status / 100 == 4 ? new IllegalArgumentException(message) : new CommandFailure(message);
    }

    /** How many readings the system took and refused, and why. */
    public record SendResult(long accepted, long rejected, List<String> reasons) {}
}
