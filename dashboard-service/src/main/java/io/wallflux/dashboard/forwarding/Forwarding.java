package io.wallflux.dashboard.forwarding;

import io.quarkus.runtime.ShutdownEvent;
import io.vertx.core.Vertx;
import io.vertx.core.http.HttpMethod;
import io.vertx.ext.web.Router;
import io.wallflux.dashboard.DashboardOptions;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.util.List;

/** Hands the routes of other services to them, so that users need one address. */
@Singleton
final class Forwarding {
    static final List<String> TO_INGEST = List.of(
            "GET /api/v1/walls/{id}",
            "PUT /api/v1/walls/{id}",
            "DELETE /api/v1/walls/{id}",
            "POST /api/v1/walls/{id}/readings",
            "POST /api/v1/readings",
            "POST /api/v1/preview",
            "GET /api/v1/sensors",
            "POST /api/v2/write",
            "POST /write",
            "GET /health",
            "GET /ping",
            "HEAD /ping");
    static final List<String> TO_DESIGN = List.of("POST /api/v1/plans");

    private final UpstreamService ingest;
    private final UpstreamService design;

    Forwarding(Vertx vertx, DashboardOptions options) {
        ingest = new UpstreamService(vertx, "ingest-service", options.ingestUrl());
        design = new UpstreamService(vertx, "design-service", options.designUrl());
    }

    void route(@Observes Router router) {
        TO_INGEST.forEach(route -> add(router, route, ingest));
        TO_DESIGN.forEach(route -> add(router, route, design));
    }

    void stop(@Observes ShutdownEvent shutdown) {
        ingest.close();
        design.close();
    }

    private static void add(Router router, String route, UpstreamService upstream) {
        int space = route.indexOf(' ');
        router.route(
                        HttpMethod.valueOf(route.substring(0, space)),
                        route.substring(space + 1).replace("{id}", ":id"))
                .handler(upstream::forward);
    }
}
