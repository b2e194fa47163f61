package io.wallflux.dashboard.forwarding;

import io.vertx.core.Vertx;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpClient;
import io.vertx.core.http.HttpClientOptions;
import io.vertx.core.http.HttpClientRequest;
import io.vertx.core.http.HttpClientResponse;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.core.http.HttpServerResponse;
import io.vertx.core.http.PoolOptions;
import io.vertx.core.http.RequestOptions;
import io.vertx.core.streams.Pipe;
import io.vertx.ext.web.RoutingContext;
import io.wallflux.runtime.access.Caller;
import io.wallflux.runtime.http.Problem;
import java.net.URI;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jboss.logging.Logger;

/**
 * A service that answers some of the routes. Bodies stream both ways at the pace of the slower side, so an upload of
 * any size takes a few buffers here.
 */
final class UpstreamService {
    private static final Logger LOG = Logger.getLogger(UpstreamService.class);
    private static final List<String> PASSED_ON =
            List.of("Content-Type", "Content-Encoding", "Content-Length", "Accept", "User-Agent");
    private static final Set<String> NOT_PASSED_BACK =
            Set.of("connection", "keep-alive", "transfer-encoding", "trailer", "upgrade", "set-cookie");
    /** Limits on resources, set by judgement. A request beyond the connections and the queue gets 503. */
    private static final int CONNECTIONS = 128;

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
        client.request(options)
                .onSuccess(onward -> send(context, onward, hasBody && !request.isEnded()))
                .onFailure(failure -> unavailable(context, failure));
    }

    void close() {
        var unused = client.close();
    }

    private void send(RoutingContext context, HttpClientRequest onward, boolean hasBody) {
        HttpServerRequest request = context.request();
        onward.exceptionHandler(failure -> LOG.debugf(failure, "A request to %s broke off", name));
        if (context.response().closed()) {
            onward.reset();
            return;
        }
        onward.response().onSuccess(reply -> relay(context, reply)).onFailure(failure -> unavailable(context, failure));
        if (!hasBody) {
            discardBody(request);
            var unused = onward.end();
            return;
        }
        if ("100-continue".equalsIgnoreCase(request.getHeader("Expect"))) {
            context.response().writeContinue();
        }
        onward.setChunked(!onward.headers().contains("Content-Length"));
        // An upload that breaks off must break off there too, or its first part would pass for the whole.
        Pipe<Buffer> body = request.pipe().endOnFailure(false);
        body.to(onward).onFailure(failure -> {
            onward.reset();
            discardBody(request);
        });
    }

    private static void relay(RoutingContext context, HttpClientResponse reply) {
        HttpServerResponse response = context.response().setStatusCode(reply.statusCode());
        for (String header : reply.headers().names()) {
            if (!NOT_PASSED_BACK.contains(header.toLowerCase(Locale.ROOT))) {
                response.putHeader(header, reply.headers().getAll(header));
            }
        }
        if (reply.getHeader("Transfer-Encoding") != null) {
            response.setChunked(true);
        }
        reply.pipe().endOnFailure(false).to(response).onComplete(relayed -> {
            if (relayed.failed()) {
                response.reset();
            }
            // The service refused before the upload ended. A client reads the refusal only once it has sent the rest.
            if (relayed.failed() || !context.request().isEnded()) {
                discardBody(context.request());
                reply.request().reset();
            }
        });
    }

    private void unavailable(RoutingContext context, Throwable failure) {
        LOG.debugf(failure, "%s did not answer", name);
        discardBody(context.request());
        if (!context.response().closed()) {
            Problem.unavailable(name + " does not answer. It is safe to send this again.")
                    .send(context);
        }
    }

    private static void discardBody(HttpServerRequest request) {
        if (!request.isEnded()) {
            request.handler(ignored -> {}).resume();
        }
    }
}
