package io.wallflux.system;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.locks.LockSupport;

/** A request that a release answered, with what its reply must be. The top of a {@code requests.yaml} explains the fields. */
record FrozenRequest(JsonNode fields) {
    private static final Duration PAUSE = Duration.ofMillis(200);

    static List<FrozenRequest> read(Path file) {
        try {
            return new YAMLMapper()
                    .readTree(file.toFile())
                    .valueStream()
                    .map(FrozenRequest::new)
                    .toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    String method() {
        return fields.get("request").asText().split(" ", 2)[0];
    }

    String pathAndQuery() {
        return fields.get("request").asText().split(" ", 2)[1];
    }

    /** Sends it once; or, if it is awaited, until the reply is right or the patience ends. */
    Api.Reply send(MixedSystem system) {
        Instant deadline = Instant.now().plus(Program.PATIENCE);
        Api.Reply reply = sendOnce(system);
        while (fields.path("awaited").asBoolean()
                && !isRight(reply)
                && Instant.now().isBefore(deadline)) {
            LockSupport.parkNanos(PAUSE.toNanos());
            reply = sendOnce(system);
        }
        return reply;
    }

    boolean isRight(Api.Reply reply) {
        return reply.status() == fields.path("status").asInt(200)
                && reply.body().contains(fields.path("has").asText())
                && !(fields.has("lacks")
                        && reply.body().contains(fields.get("lacks").asText()))
                && (!fields.path("echoed").asBoolean()
                        || JsonFields.values(reply.json())
                                .entrySet()
                                .containsAll(
                                        JsonFields.values(fields.path("body")).entrySet()));
    }

    private Api.Reply sendOnce(MixedSystem system) {
        JsonNode body = fields.path("body");
        Api api = system.api(fields.path("service").asText("dashboard"));
        return body.isTextual()
                ? api.with("Content-Type", "text/plain").send(method(), pathAndQuery(), body.asText())
                : api.send(method(), pathAndQuery(), body.isMissingNode() ? null : body.toString());
    }
}
