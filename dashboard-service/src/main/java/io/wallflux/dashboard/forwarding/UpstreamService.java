package io.wallflux.dashboard.forwarding;

import io.vertx.core.Vertx;
import io.vertx.core.http.HttpClient;
import io.vertx.core.http.HttpClientOptions;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.core.http.PoolOptions;
import io.vertx.core.http.RequestOptions;
import io.vertx.ext.web.RoutingContext;
import io.wallflux.runtime.access.Caller;
import java.net.URI;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * A service that answers some of the routes. Bodies stream both ways at the pace of the slower side, so an upload of
 * any size takes a few buffers here.
 */
final class UpstreamService {
    private static final List<String> PASSED_ON =
            List.of("Content-Type", "Content-Encoding", "Content-Length", "Accept", "User-Agent");
    /**
     * Each request in flight has a connection of its own, which a slow sender keeps for long. So there may be about as many
     * as a machine has ports for; an idle one costs a few kilobytes. A request beyond them and the queue gets 503.
     */
    private static final int CONNECTIONS = 16_384;

    private static final int MOST_WAITING = 1024;
    private static final int CONNECT_MILLIS = 5000;
    private static final int IDLE_SECONDS = 300;

    private final String name;
    private final String address;
    private final HttpClient client;

    UpstreamService(Vertx vertx, String name, URI address) {
        if (address.getHost() == null || !Set.of("http", "https").contains(String.valueOf(address.getScheme()))) {
            throw new IllegalArgumentException("The address of " + name + " must be like http://HOST:PORT");
        }
        this.name = name;
        this.address = address.toString().replaceAll("/+$", "");
        client = vertx.createHttpClient(
                new HttpClientOptions().setConnectTimeout(CONNECT_MILLIS).setIdleTimeout(IDLE_SECONDS),
                new PoolOptions().setHttp1MaxSize(CONNECTIONS).setMaxWaitQueueSize(MOST_WAITING));
    }

    void forward(RoutingContext context) {
        forward(context, Map.of());
    }

    void forward(RoutingContext context, Map<String, String> addedHeaders) {
        HttpServerRequest request = context.request();
        if (!request.isEnded()) {
            request.pause();
        }
        // The path goes as it was when the caller's role was checked.
        String target = context.normalizedPath() + (request.query() == null ? "" : "?" + request.query());
        RequestOptions options = new RequestOptions()
                .setMethod(request.method())
                .setAbsoluteURI(address + target)
                .setConnectTimeout(CONNECT_MILLIS);
        boolean hasBody =
                request.method().equals(HttpMethod.POST) || request.method().equals(HttpMethod.PUT);
        for (String header : PASSED_ON) {
            if (hasBody || !header.startsWith("Content-")) {
                request.headers().getAll(header).forEach(value -> options.addHeader(header, value));
            }
        }
        addedHeaders.forEach(options::putHeader);
        Caller.authorization(context).ifPresent(value -> options.putHeader("Authorization", value));
        ForwardedRequest forwarded = new ForwardedRequest(context, name);
        client.request(options)
                .onSuccess(onward -> forwarded.send(onward, hasBody && !request.isEnded()))
                .onFailure(forwarded::unavailable);
    }

    void close() {
        var unused = client.close();
    }
}
