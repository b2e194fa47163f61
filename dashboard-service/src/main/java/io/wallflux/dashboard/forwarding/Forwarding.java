package io.wallflux.dashboard.forwarding;

import io.quarkus.runtime.ShutdownEvent;
import io.vertx.core.Handler;
import io.vertx.core.Vertx;
import io.vertx.core.http.HttpMethod;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import io.wallflux.dashboard.DashboardOptions;
import io.wallflux.dashboard.fleet.Fleet;
import io.wallflux.dashboard.fleet.FleetRow;
import io.wallflux.runtime.http.WallRequests;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Hands the routes of other services to them, so that users need one address. */
@Singleton
final class Forwarding {
    static final List<String> TO_INGEST = List.of(
            "GET /api/v1/walls/{id}",
            "PUT /api/v1/walls/{id}",
            "DELETE /api/v1/walls/{id}",
            "POST /api/v1/walls/{id}/readings",
            "GET /api/v1/definitions",
            "GET /api/v1/definitions.csv",
            "POST /api/v1/definitions",
            "POST /api/v1/readings",
            "POST /api/v1/preview",
            "GET /api/v1/sensors",
            "POST /api/v2/write",
            "POST /write",
            "GET /health",
            "GET /ping",
            "HEAD /ping");
    static final List<String> TO_DESIGN = List.of("POST /api/v1/plans", "GET /api/v1/walls/{id}/analysis");

    /** The dashboard answers these for the newest window. A span needs a fit, which is design-service's work. */
    static final List<String> TO_DESIGN_FOR_A_SPAN = List.of(
            "GET /api/v1/walls/{id}/report", "GET /api/v1/walls/{id}/blocks", "GET /api/v1/walls/{id}/blocks.csv");

    private final UpstreamService ingest;
    private final UpstreamService design;
    private final Fleet fleet;

    Forwarding(Vertx vertx, DashboardOptions options, Fleet fleet) {
        this.fleet = fleet;
        ingest = new UpstreamService(vertx, "ingest-service", options.ingestUrl());
        design = new UpstreamService(vertx, "design-service", options.designUrl());
    }

    void route(@Observes Router router) {
        TO_INGEST.forEach(route -> add(router, route, ingest::forward));
        TO_DESIGN.forEach(route -> add(router, route, design::forward));
        TO_DESIGN_FOR_A_SPAN.forEach(route -> add(router, route, this::forwardSpan));
    }

    void stop(@Observes ShutdownEvent shutdown) {
        ingest.close();
        design.close();
    }

    private void forwardSpan(RoutingContext context) {
        if (Stream.of("from", "to")
                .flatMap(end -> context.queryParam(end).stream())
                .allMatch(String::isBlank)) {
            context.next();
            return;
        }
        design.forward(
                context,
                fleet.get(context.pathParam("id"))
                        .map(FleetRow::name)
                        .map(name -> Map.of(WallRequests.NAME_HEADER, URLEncoder.encode(name, StandardCharsets.UTF_8)))
                        .orElse(Map.of()));
    }

    private static void add(Router router, String route, Handler<RoutingContext> handler) {
        int space = route.indexOf(' ');
        router.route(
                        HttpMethod.valueOf(route.substring(0, space)),
                        route.substring(space + 1).replace("{id}", ":id"))
                .handler(handler);
    }
}
