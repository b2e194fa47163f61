package io.wallflux.ingest.http;

import io.smallrye.common.annotation.Blocking;
import io.wallflux.formats.file.LoggerReader;
import io.wallflux.formats.file.Preview;
import io.wallflux.formats.payload.Origin.Traffic;
import io.wallflux.formats.payload.PayloadReader;
import io.wallflux.formats.payload.UnmappedSensors;
import io.wallflux.formats.payload.UnmappedSensors.Sighting;
import io.wallflux.runtime.http.BodyLimit;
import io.wallflux.runtime.http.Problem;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.UriInfo;
import java.io.InputStream;
import java.time.Instant;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.parameters.Parameter;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jboss.resteasy.reactive.ResponseStatus;
import org.jspecify.annotations.Nullable;

/** Readings of any walls, previews of files, and unmapped sensors. {@link IngestOpenApi} documents the bodies. */
@Path("/api/v1")
@Tag(name = "Readings")
@Produces(MediaType.APPLICATION_JSON)
@Blocking
public final class ReadingRoutes {
    private final WriteRequests requests;
    private final PayloadReader payloads;
    private final UnmappedSensors unmapped;

    /** Unmapped sensors, and whether more match than are listed. */
    public record SensorList(List<Sighting> items, boolean truncated) {}

    ReadingRoutes(WriteRequests requests, PayloadReader payloads, UnmappedSensors unmapped) {
        this.requests = requests;
        this.payloads = payloads;
        this.unmapped = unmapped;
    }

    @POST
    @Path("readings")
    @BodyLimit(RequestContent.MAX_BYTES)
    @ResponseStatus(202)
    @Operation(
            operationId = IngestOpenApi.READINGS,
            summary = "Send readings of any walls and sensors",
            description = "JSON readings that name their wall, records that name a sensor, SenML or Telegraf's JSON.")
    public Receipt send(
            @QueryParam("sensor")
                    @Parameter(description = "Takes the body as a message of the sensor with this name.")
                    @Nullable
                    String sensor,
            @Context HttpHeaders headers,
            InputStream content) {
        WriteRequests.WriteRequest request = requests.open(Traffic.DEDICATED, null);
        try (RequestContent body = new RequestContent(headers, content)) {
            if (sensor == null) {
                payloads.json(body.bytes(RequestContent.MAX_BYTES), request.collector());
            } else {
                payloads.message(sensor, null, body.bytes(RequestContent.MAX_BYTES), request.collector());
            }
            return request.finish().orProblem();
        }
    }

    @POST
    @Path("preview")
    @BodyLimit(LoggerReader.MAX_BYTES)
    @Operation(
            operationId = IngestOpenApi.PREVIEW,
            summary = "See how a file would be read",
            description = "Nothing is kept. What an option can settle is listed as a question.")
    public Preview preview(@Context UriInfo uri, @Context HttpHeaders headers, InputStream content) {
        try (RequestContent body = new RequestContent(headers, content)) {
            return new FileUpload(body, uri.getQueryParameters(), null).preview();
        }
    }

    @GET
    @Path("sensors")
    @Operation(operationId = "listSensors", summary = "The sensors heard in the last day that no wall maps")
    public SensorList sensors(
            @QueryParam("search") @DefaultValue("") @Parameter(description = "Part of a name or a field.")
                    String search,
            @QueryParam("limit") @DefaultValue("200") int limit) {
        if (limit < 1 || limit > UnmappedSensors.MAX_SENSORS) {
            throw Problem.badRequest("limit must be from 1 to " + UnmappedSensors.MAX_SENSORS + ".");
        }
        List<Sighting> found = unmapped.find(search == null ? "" : search, Instant.now());
        return new SensorList(found.subList(0, Math.min(limit, found.size())), found.size() > limit);
    }
}
