package io.wallflux.ingest.http;

import io.vertx.core.http.HttpServerRequest;
import io.wallflux.ingest.delivery.ReadingPublisher;
import io.wallflux.runtime.http.Problem;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.parameters.Parameter;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jspecify.annotations.Nullable;

/** The checks that InfluxDB's clients make before they write. */
@Path("/")
@Tag(name = "Line protocol")
@Produces(MediaType.APPLICATION_JSON)
public final class InfluxChecks {
    /** Clients choose their routes by it. InfluxDB 1.8 has both write routes and both checks, as Wallflux does. */
    private static final String VERSION = "1.8.10";

    private static final Set<String> NOT_VERBOSE = Set.of("", "0", "false");

    private final ReadingPublisher publisher;

    InfluxChecks(ReadingPublisher publisher) {
        this.publisher = publisher;
    }

    @GET
    @Path("ping")
    @Operation(operationId = "ping", summary = "Whether the service is there, as InfluxDB says it")
    @APIResponse(responseCode = "204", description = "It is. X-Influxdb-Version has the version that it acts as.")
    @APIResponse(responseCode = "200", description = "The same, with the version in the body too.")
    public Response ping(@QueryParam("verbose") @Parameter(description = "Asks for 200.") @Nullable String verbose) {
        boolean brief = verbose == null || NOT_VERBOSE.contains(verbose);
        return withVersion(brief ? Response.noContent() : Response.ok(Map.of("version", VERSION)));
    }

    @GET
    @Path("health")
    @Operation(operationId = "influxHealth", summary = "Whether writes are taken, as InfluxDB says it")
    @APIResponse(responseCode = "200", description = "The status is pass.")
    @APIResponse(responseCode = "503", description = "The status is fail: Kafka is away.")
    public Response health(@Context HttpServerRequest request) {
        boolean ready = publisher.isAvailable();
        if (!ready) {
            Problem.unavailable("Kafka cannot be reached.").log(request);
        }
        return withVersion(Response.status(ready ? 200 : 503)
                .entity(Map.of(
                        "name",
                        "influxdb",
                        "status",
                        ready ? "pass" : "fail",
                        "message",
                        ready ? "Wallflux is ready for writes" : "Wallflux cannot reach Kafka",
                        "checks",
                        List.of(),
                        "version",
                        VERSION)));
    }

    private static Response withVersion(Response.ResponseBuilder reply) {
        return reply.header("X-Influxdb-Version", VERSION)
                .header("X-Influxdb-Build", "Wallflux")
                .build();
    }
}
