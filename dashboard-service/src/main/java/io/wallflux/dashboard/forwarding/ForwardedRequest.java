package io.wallflux.dashboard.forwarding;

import io.vertx.core.http.HttpClientRequest;
import io.vertx.core.http.HttpClientResponse;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.core.http.HttpServerResponse;
import io.vertx.ext.web.RoutingContext;
import io.wallflux.runtime.http.Problem;
import java.util.Locale;
import java.util.Set;
import org.jboss.logging.Logger;

/** One request on its way to a service, and the reply on its way back. It runs on the event loop of the caller's connection. */
final class ForwardedRequest {
    private static final Logger LOG = Logger.getLogger(ForwardedRequest.class);
    private static final Set<String> NOT_PASSED_BACK =
            Set.of("connection", "keep-alive", "transfer-encoding", "trailer", "upgrade", "set-cookie");

    private final RoutingContext context;
    private final String service;

    /** Whether the onward request has been sent whole, or broken off. */
    private boolean finished;

    ForwardedRequest(RoutingContext context, String service) {
        this.context = context;
        this.service = service;
    }

    void send(HttpClientRequest onward, boolean hasBody) {
        HttpServerRequest request = context.request();
        onward.exceptionHandler(failure -> LOG.debugf(failure, "A request to %s broke off", service));
        if (context.response().closed()) {
            breakOff(onward);
            return;
        }
        onward.response().onSuccess(this::relay).onFailure(this::unavailable);
        if (!hasBody) {
            discardBody();
            end(onward);
            return;
        }
        if ("100-continue".equalsIgnoreCase(request.getHeader("Expect"))) {
            context.response().writeContinue();
        }
        onward.setChunked(!onward.headers().contains("Content-Length"));
        // An upload that breaks off must break off there too, or its first part would pass for the whole.
        request.pipe()
                .endOnComplete(false)
                .to(onward)
                .onSuccess(sent -> end(onward))
                .onFailure(failure -> breakOff(onward));
    }

    void unavailable(Throwable failure) {
        discardBody();
        if (!context.response().closed()) {
            Problem.unavailable(service + " does not answer. It is safe to send this again.", failure)
                    .send(context);
        }
    }

    /** If the caller has gone, the pipe reads the rest of the reply and drops it. */
    private void relay(HttpClientResponse reply) {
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
            // The service may have refused before the upload ended.
            breakOff(reply.request());
        });
    }

    private void end(HttpClientRequest onward) {
        if (!finished) {
            finished = true;
            var unused = onward.end();
        }
    }

    /**
     * Breaks off a request that has not been sent whole, by closing its connection. One that has been must be left alone:
     * as soon as its reply has come, the pool gives that connection to another request.
     */
    private void breakOff(HttpClientRequest onward) {
        if (!finished) {
            finished = true;
            onward.reset();
            discardBody();
        }
    }

    /** Many clients read a refusal only once they have sent the rest. */
    private void discardBody() {
        if (!context.request().isEnded()) {
            context.request().handler(ignored -> {}).resume();
        }
    }
}
