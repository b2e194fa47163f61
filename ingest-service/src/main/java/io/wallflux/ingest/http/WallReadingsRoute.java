package io.wallflux.ingest.http;

import io.smallrye.common.annotation.Blocking;
import io.wallflux.events.wall.Wall;
import io.wallflux.formats.file.LoggerReader;
import io.wallflux.formats.payload.Origin.Traffic;
import io.wallflux.formats.payload.PayloadReader;
import io.wallflux.ingest.registry.WallRegistry;
import io.wallflux.runtime.http.BodyLimit;
import io.wallflux.runtime.http.Problem;
import io.wallflux.thermal.settings.Site;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.UriInfo;
import java.io.InputStream;
import java.util.Set;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.ResponseStatus;

/** One wall's readings, as JSON or in a file. {@link IngestOpenApi} documents the body and the options. */
@Path("/api/v1/walls/{id}/readings")
@Tag(name = "Readings")
@Produces(MediaType.APPLICATION_JSON)
@Blocking
public final class WallReadingsRoute {
    private final WriteRequests requests;
    private final PayloadReader payloads;
    private final WallRegistry registry;

    WallReadingsRoute(WriteRequests requests, PayloadReader payloads, WallRegistry registry) {
        this.registry = registry;
        this.requests = requests;
        this.payloads = payloads;
    }

    @POST
    @BodyLimit(LoggerReader.MAX_BYTES)
    @ResponseStatus(202)
    @Operation(
            operationId = IngestOpenApi.WALL_READINGS,
            summary = "Send a wall's readings, as JSON or in a file",
            description = "Good readings are kept beside bad ones. The reply leaves once Kafka has them.")
    public Receipt send(
            @PathParam("id") String id, @Context UriInfo uri, @Context HttpHeaders headers, InputStream content) {
        WriteRequests.WriteRequest request = requests.open(Traffic.DEDICATED, DefinitionRoutes.checkedId(id));
        try (RequestContent body = new RequestContent(headers, content)) {
            // curl calls anything a form unless told otherwise, so the content counts as well as the type.
            if (body.isForm() || (!body.type().contains("json") && !PayloadReader.isJson(body.prefix()))) {
                Wall wall = registry.known(id);
                Site site = wall == null ? null : wall.settings().toSettings().site();
                return new FileUpload(body, uri.getQueryParameters(), site)
                        .send(id, request.collector(), request.write())
                        .orProblem();
            }
            if (!Set.of(FileUpload.NAME).containsAll(uri.getQueryParameters().keySet())) {
                throw Problem.badRequest("Query parameters are options for reading a file, and this body is JSON.");
            }
            payloads.json(body.bytes(RequestContent.MAX_BYTES), request.collector());
            return request.finish().orProblem();
        }
    }
}
