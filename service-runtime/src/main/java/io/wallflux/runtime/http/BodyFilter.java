package io.wallflux.runtime.http;

import io.smallrye.mutiny.Uni;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Singleton;
import jakarta.ws.rs.container.ResourceInfo;
import java.time.Duration;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.jboss.resteasy.reactive.server.ServerRequestFilter;
import org.jboss.resteasy.reactive.server.spi.ResteasyReactiveContainerRequestContext;

/**
 * Receives a body without a thread waiting for it, and then lets the route run. A route therefore never waits for its
 * sender, and a slow sender holds no thread or permit that another needs.
 */
@Singleton
public final class BodyFilter {
    private final Duration longestPause;

    BodyFilter(@ConfigProperty(name = "quarkus.http.read-timeout", defaultValue = "60s") Duration longestPause) {
        this.longestPause = longestPause;
    }

    @BodyLimit
    @ServerRequestFilter(nonBlocking = true)
    public Uni<Void> receive(
            ResteasyReactiveContainerRequestContext request, ResourceInfo route, RoutingContext context) {
        long limit = route.getResourceMethod().getAnnotation(BodyLimit.class).value();
        SpooledBody body = new SpooledBody();
        request.getServerRequestContext().registerCompletionCallback(failure -> body.close());
        return Uni.createFrom()
                .completionStage(new BodyReceiver(context, body, limit, longestPause)
                        .receive()
                        .toCompletionStage())
                .invoke(() -> request.setEntityStream(body.open()));
    }
}
