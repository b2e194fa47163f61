package io.wallflux.ingest.http;

import io.smallrye.common.annotation.Blocking;
import io.wallflux.formats.payload.Origin.Traffic;
import io.wallflux.formats.payload.PayloadReader;
import io.wallflux.runtime.http.BodyLimit;
import io.wallflux.runtime.http.Problem;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.HttpHeaders;
import java.io.InputStream;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.parameters.Parameter;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;
import org.jspecify.annotations.Nullable;

/** The routes to which InfluxDB's clients write. The database, organisation and bucket are ignored. */
@Path("/")
@Tag(name = "Line protocol")
@Blocking
public final class InfluxRoutes {
    private static final String PRECISIONS = "ns (the default), us, ms, s, m or h";
    private static final String PARTIAL = "Good lines are kept beside bad ones, for which the reply is 400.";

    private final WriteRequests requests;
    private final PayloadReader payloads;

    InfluxRoutes(WriteRequests requests, PayloadReader payloads) {
        this.requests = requests;
        this.payloads = payloads;
    }

    @POST
    @BodyLimit(RequestContent.MAX_BYTES)
    @Path("api/v2/write")
    @Operation(operationId = IngestOpenApi.WRITE_V2, summary = "Write as to InfluxDB 2", description = PARTIAL)
    @APIResponse(responseCode = "204", description = "Kafka has the readings.")
    public void writeV2(
            @QueryParam("precision") @Parameter(description = PRECISIONS) @Nullable String precision,
            @Context HttpHeaders headers,
            InputStream content) {
        TimeUnit unit = unit(precision == null ? "" : precision);
        WriteRequests.WriteRequest request = requests.open(Traffic.SHARED, null);
        try (RequestContent body = new RequestContent(headers, content)) {
            payloads.lines(body.bytes(RequestContent.MAX_BYTES), unit, request.collector());
            Receipt receipt = request.finish();
            if (receipt.rejected() > 0) {
                // Clients of version 1 read "error" and know "partial write"; those of version 2 read "message".
                String detail = "partial write: " + receipt.reasons().get(0).message();
                throw receipt.toProblem(detail, Map.of("code", "invalid", "message", detail, "error", detail));
            }
        }
    }

    @POST
    @BodyLimit(RequestContent.MAX_BYTES)
    @Path("write")
    @Operation(operationId = IngestOpenApi.WRITE_V1, summary = "Write as to InfluxDB 1", description = PARTIAL)
    @APIResponse(responseCode = "204", description = "Kafka has the readings.")
    public void writeV1(
            @QueryParam("precision") @Parameter(description = PRECISIONS) @Nullable String precision,
            @Context HttpHeaders headers,
            InputStream content) {
        writeV2(precision, headers, content);
    }

    private static TimeUnit unit(String precision) {
        return switch (precision) {
            case "", "n", "ns" -> TimeUnit.NANOSECONDS;
            case "u", "us" -> TimeUnit.MICROSECONDS;
            case "ms" -> TimeUnit.MILLISECONDS;
            case "s" -> TimeUnit.SECONDS;
            case "m" -> TimeUnit.MINUTES;
            case "h" -> TimeUnit.HOURS;
            default -> throw Problem.badRequest("precision must be " + PRECISIONS + ".");
        };
    }
}
