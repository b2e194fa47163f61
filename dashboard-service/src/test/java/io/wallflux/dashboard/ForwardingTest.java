package io.wallflux.dashboard;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpExchange;
import io.quarkus.test.junit.QuarkusTest;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.net.Socket;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;

@QuarkusTest
class ForwardingTest extends RunningDashboard {
    private static final int LARGE = 24 << 20;

    @Test
    void credentialsQueryEncodingAndBytesPassOnButNoCookieOrOrigin() throws Exception {
        CompletableFuture<HttpExchange> seen = new CompletableFuture<>();
        CompletableFuture<byte[]> body = new CompletableFuture<>();
        environment.ingest = exchange -> {
            seen.complete(exchange);
            body.complete(exchange.getRequestBody().readAllBytes());
            DashboardEnvironment.reply(exchange, 204, "");
        };

        HttpResponse<String> reply = send(request("/api/v1/preview?zone=UTC&map=t_int%3DT%201&map=b")
                .header("Authorization", "Token abc")
                .header("Content-Type", "text/plain; charset=utf-8")
                .header("Content-Encoding", "gzip")
                .header("Cookie", "session=1")
                .header("Origin", "http://" + address.getAuthority())
                .expectContinue(true)
                .POST(BodyPublishers.ofByteArray(new byte[] {31, -117, 0})));

        assertThat(reply.statusCode()).isEqualTo(204);
        assertThat(body.get()).containsExactly(31, -117, 0);
        assertThat(seen.get().getRequestURI()).hasToString("/api/v1/preview?zone=UTC&map=t_int%3DT%201&map=b");
        var headers = seen.get().getRequestHeaders();
        assertThat(headers.getFirst("Authorization")).isEqualTo("Token abc");
        assertThat(headers.getFirst("Content-Type")).isEqualTo("text/plain; charset=utf-8");
        assertThat(headers.getFirst("Content-Encoding")).isEqualTo("gzip");
        assertThat(headers.keySet()).doesNotContain("Cookie", "Origin");
    }

    @Test
    void theOwnersRefusalComesBackWithItsRetryAfter() {
        environment.ingest = exchange -> {
            exchange.getResponseHeaders().add("Retry-After", "17");
            DashboardEnvironment.reply(exchange, 503, "{\"detail\":\"Kafka is away\"}");
        };

        HttpResponse<String> reply = send(request("/api/v1/walls/a").DELETE());

        assertThat(reply.statusCode()).isEqualTo(503);
        assertThat(reply.headers().firstValue("Retry-After")).hasValue("17");
        assertThat(reply.body()).isEqualTo("{\"detail\":\"Kafka is away\"}");
    }

    @Test
    void anOwnerThatIsAwayIsA503WithRetryAfter() {
        HttpResponse<String> reply = send(request("/api/v1/plans").POST(BodyPublishers.ofByteArray(new byte[LARGE])));

        assertProblem(reply, 503, "design-service does not answer");
        assertThat(reply.headers().firstValue("Retry-After")).isPresent();
    }

    @Test
    void aLargeUploadArrivesWhole() {
        environment.ingest = exchange -> DashboardEnvironment.reply(
                exchange, 202, Long.toString(exchange.getRequestBody().transferTo(OutputStream.nullOutputStream())));

        HttpResponse<String> reply =
                send(request("/api/v1/walls/a/readings").POST(BodyPublishers.ofByteArray(new byte[LARGE])));

        assertThat(reply.body()).isEqualTo(Integer.toString(LARGE));
    }

    @Test
    void aRefusalBeforeTheUploadEndsStillReachesTheClient() {
        environment.ingest = exchange -> {
            exchange.sendResponseHeaders(413, 2);
            exchange.getResponseBody().write("{}".getBytes(US_ASCII));
            exchange.getResponseBody().flush();
        };

        HttpResponse<String> reply =
                send(request("/api/v1/walls/a/readings").POST(BodyPublishers.ofByteArray(new byte[LARGE])));

        assertThat(reply.statusCode()).isEqualTo(413);
    }

    /** Once the reply has come, that connection may already be carrying another caller's request. */
    @Test
    void aCallerThatLeavesBeforeItsReplyDoesNotCloseTheConnectionToTheService() throws Exception {
        CompletableFuture<Void> arrived = new CompletableFuture<>();
        CompletableFuture<Void> left = new CompletableFuture<>();
        CompletableFuture<Long> written = new CompletableFuture<>();
        environment.ingest = exchange -> {
            exchange.getRequestBody().readAllBytes();
            arrived.complete(null);
            left.join();
            try (OutputStream reply = exchange.getResponseBody()) {
                exchange.sendResponseHeaders(200, LARGE);
                written.complete(new ByteArrayInputStream(new byte[LARGE]).transferTo(reply));
            } catch (IOException e) {
                written.completeExceptionally(e);
            }
        };

        try (Socket socket = new Socket(address.getHost(), address.getPort())) {
            socket.getOutputStream()
                    .write("POST /write HTTP/1.1\r\nHost: localhost\r\nContent-Length: 1\r\n\r\nx".getBytes(US_ASCII));
            arrived.get(TIMEOUT.toSeconds(), SECONDS);
        } finally {
            left.complete(null);
        }

        assertThat(written.get(TIMEOUT.toSeconds(), SECONDS)).isEqualTo(LARGE);
    }

    @Test
    void anUploadStreamsAndOneThatBreaksOffDoesNotPassForWhole() throws Exception {
        CompletableFuture<String> start = new CompletableFuture<>();
        CompletableFuture<String> outcome = new CompletableFuture<>();
        environment.ingest = exchange -> {
            try {
                start.complete(new String(exchange.getRequestBody().readNBytes(4), US_ASCII));
                exchange.getRequestBody().readAllBytes();
                outcome.complete("ended");
            } catch (IOException e) {
                outcome.complete("broke off");
            }
        };

        try (Socket socket = new Socket(address.getHost(), address.getPort())) {
            String firstChunk = String.join(
                    "\r\n",
                    "POST /write HTTP/1.1",
                    "Host: localhost",
                    "Transfer-Encoding: chunked",
                    "",
                    "5",
                    "first",
                    "");
            socket.getOutputStream().write(firstChunk.getBytes(US_ASCII));
            assertThat(start.get(TIMEOUT.toSeconds(), SECONDS)).isEqualTo("firs");
        }

        assertThat(outcome.get(TIMEOUT.toSeconds(), SECONDS)).isEqualTo("broke off");
    }
}
