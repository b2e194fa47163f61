package io.wallflux.runtime.http;

import io.vertx.core.Future;
import io.vertx.core.Promise;
import io.vertx.core.Vertx;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.ext.web.RoutingContext;
import java.io.IOException;
import java.time.Duration;

/** Moves one request's bytes into a {@link SpooledBody} as they arrive. It runs on the connection's event loop. */
final class BodyReceiver {
    private final Vertx vertx;
    private final HttpServerRequest request;
    private final SpooledBody body;
    private final long limit;
    private final Duration longestPause;
    private final Promise<Void> received = Promise.promise();
    private long length;
    private long lastArrival = System.nanoTime();
    private long timer = -1;

    BodyReceiver(RoutingContext context, SpooledBody body, long limit, Duration longestPause) {
        vertx = context.vertx();
        request = context.request();
        this.body = body;
        this.limit = limit;
        this.longestPause = longestPause;
    }

    /** Completes at the body's end, or fails with the {@link Problem} that the sender is to get. */
    Future<Void> receive() {
        if (request.isEnded()) {
            return Future.succeededFuture();
        }
        request.handler(this::accept)
                .endHandler(end -> received.tryComplete())
                .exceptionHandler(failure -> received.tryFail(Problem.badRequest("The body broke off.")));
        String stated = request.getHeader("Content-Length");
        if (stated != null && stated.matches("\\d{1,18}") && Long.parseLong(stated) > limit) {
            received.fail(Problem.tooLarge(limit));
        } else if ("100-continue".equalsIgnoreCase(request.getHeader("Expect"))) {
            request.response().writeContinue();
        }
        request.resume();
        checkForStall();
        return received.future().andThen(ended -> vertx.cancelTimer(timer));
    }

    /** After a refusal the rest is dropped, since many clients read the reply only once they have sent it all. */
    private void accept(Buffer bytes) {
        if (received.future().isComplete()) {
            return;
        }
        lastArrival = System.nanoTime();
        length += bytes.length();
        if (length > limit) {
            received.fail(Problem.tooLarge(limit));
        } else if (!body.append(bytes)) {
            request.pause();
            vertx.executeBlocking(this::spill, false).onComplete(spilled -> {
                if (spilled.failed()) {
                    received.tryFail(spilled.cause());
                }
                request.resume();
            });
        }
    }

    private boolean spill() {
        try {
            body.spill();
            return true;
        } catch (IOException e) {
            throw Problem.diskFailed(e);
        }
    }

    private void checkForStall() {
        long left = longestPause.minusNanos(System.nanoTime() - lastArrival).toMillis();
        if (left > 0) {
            timer = vertx.setTimer(left, id -> checkForStall());
        } else {
            received.tryFail(new Problem(
                    408, "No more of the body came for " + longestPause.toSeconds() + " s. None of it was kept."));
        }
    }
}
