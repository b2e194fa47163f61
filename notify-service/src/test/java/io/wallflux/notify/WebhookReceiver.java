package io.wallflux.notify;

import com.fasterxml.jackson.databind.JsonNode;
import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpServer;
import com.sun.net.httpserver.HttpsConfigurator;
import com.sun.net.httpserver.HttpsServer;
import io.wallflux.events.Json;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;

/** A web server on loopback that keeps every request. */
final class WebhookReceiver implements AutoCloseable {
    static final String TOKEN = "token-in-the-url";

    /** In place of a status: the request is never answered. */
    static final int SILENCE = 0;

    final List<Request> requests = new CopyOnWriteArrayList<>();
    volatile ToIntFunction<JsonNode> answer = body -> 204;

    private final HttpServer server;

    record Request(String path, Headers headers, byte[] bytes, JsonNode body, int status) {
        String id() {
            return headers.getFirst("webhook-id");
        }
    }

    WebhookReceiver(boolean tls) throws IOException {
        InetSocketAddress address = new InetSocketAddress(InetAddress.getLoopbackAddress(), 0);
        server = tls ? HttpsServer.create(address, 0) : HttpServer.create(address, 0);
        if (server instanceof HttpsServer secure) {
            secure.setHttpsConfigurator(new HttpsConfigurator(TestCertificate.SERVER));
        }
        server.createContext("/", exchange -> {
            byte[] bytes = exchange.getRequestBody().readAllBytes();
            JsonNode body = Json.MAPPER.readTree(bytes);
            int status = answer.applyAsInt(body);
            requests.add(
                    new Request(exchange.getRequestURI().getPath(), exchange.getRequestHeaders(), bytes, body, status));
            if (status != SILENCE) {
                exchange.getResponseHeaders().add("Location", "/elsewhere");
                exchange.sendResponseHeaders(status, -1);
                exchange.close();
            }
        });
        server.start();
    }

    String url() {
        return (server instanceof HttpsServer ? "https" : "http") + "://127.0.0.1:"
                + server.getAddress().getPort() + "/hook?key=" + TOKEN;
    }

    List<Request> accepted() {
        return requests.stream().filter(request -> request.status() == 204).toList();
    }

    /** The wall of each alert that was accepted, singly or in a digest, once there are this many. */
    List<String> awaitWalls(int count) {
        return TestSystem.eventually()
                .until(
                        () -> accepted().stream()
                                .map(Request::body)
                                .flatMap(body ->
                                        body.has("alerts") ? body.get("alerts").valueStream() : Stream.of(body))
                                .map(alert -> alert.get("wall").asText())
                                .toList(),
                        walls -> walls.size() >= count);
    }

    @Override
    public void close() {
        server.stop(0);
    }
}
