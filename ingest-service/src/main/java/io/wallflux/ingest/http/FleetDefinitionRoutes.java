package io.wallflux.ingest.http;

import com.fasterxml.jackson.core.type.TypeReference;
import io.smallrye.common.annotation.Blocking;
import io.wallflux.events.Json;
import io.wallflux.events.wall.Wall;
import io.wallflux.formats.definitions.DefinitionsCsv;
import io.wallflux.formats.definitions.DefinitionsImport;
import io.wallflux.formats.definitions.DefinitionsImport.ImportSummary;
import io.wallflux.ingest.registry.WallRegistry;
import io.wallflux.runtime.http.BodyLimit;
import io.wallflux.runtime.http.Problem;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.StreamingOutput;
import jakarta.ws.rs.core.UriInfo;
import java.io.BufferedWriter;
import java.io.InputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Content;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;

/** The definitions of all walls at once. {@link IngestOpenApi} documents the body and its option. */
@Path("/api/v1")
@Tag(name = "Walls")
@Produces(MediaType.APPLICATION_JSON)
@Blocking
public final class FleetDefinitionRoutes {
    static final String DRY_RUN = "dry_run";

    private static final int MAX_BYTES = 64 << 20; // Over a kilobyte for each wall that a file may have.
    private static final String CSV = "text/csv; charset=utf-8";

    private final WallRegistry registry;

    FleetDefinitionRoutes(WallRegistry registry) {
        this.registry = registry;
    }

    @GET
    @Path("definitions")
    @Operation(operationId = "exportDefinitions", summary = "Every wall's definition")
    @APIResponse(responseCode = "200", description = "An object whose items are the walls, by id.")
    public Response json(@Context UriInfo uri) {
        Map<String, List<Wall>> document = Map.of("items", fleet(uri));
        StreamingOutput body = out -> Json.MAPPER.writeValue(out, document);
        return Response.ok(body).build();
    }

    @GET
    @Path("definitions.csv")
    @Produces(CSV)
    @Operation(operationId = "exportDefinitionsCsv", summary = "Every wall's definition, as CSV")
    @APIResponse(responseCode = "200", description = "A row for each wall.", content = @Content(mediaType = "text/csv"))
    public Response csv(@Context UriInfo uri) {
        List<Wall> walls = fleet(uri);
        StreamingOutput body = bytes -> {
            Writer out = new BufferedWriter(new OutputStreamWriter(bytes, StandardCharsets.UTF_8));
            DefinitionsCsv.write(walls, out);
            out.flush();
        };
        return Response.ok(body, CSV)
                .header("Content-Disposition", "attachment; filename=\"wallflux-definitions.csv\"")
                .build();
    }

    @POST
    @BodyLimit(MAX_BYTES)
    @Path("definitions")
    @Operation(
            operationId = IngestOpenApi.IMPORT,
            summary = "Define many walls, from CSV or JSON",
            description = "If any row is wrong, nothing is written. No wall is deleted.")
    public ImportSummary define(@Context UriInfo uri, @Context HttpHeaders headers, InputStream content) {
        boolean dryRun = isDryRun(new HashMap<>(uri.getQueryParameters()));
        try (RequestContent body = new RequestContent(headers, content)) {
            DefinitionsImport file = read(body.bytes(MAX_BYTES));
            ImportSummary summary = file.summary(dryRun);
            if (!dryRun) {
                requireNoErrors(summary);
                registry.putAll(file.toWrite());
            }
            return summary;
        }
    }

    private DefinitionsImport read(byte[] file) {
        registry.catchUp();
        try {
            return DefinitionsImport.read(file, registry::known);
        } catch (IllegalArgumentException e) {
            throw Problem.badRequest(String.valueOf(e.getMessage()));
        }
    }

    private static void requireNoErrors(ImportSummary summary) {
        if (summary.errorCount() > 0) {
            DefinitionsImport.RowError first = summary.errors().get(0);
            throw new Problem(
                    400,
                    "Nothing was written, for errors in " + summary.errorCount() + " of " + summary.rows()
                            + " rows. Row " + first.row() + ": " + first.message(),
                    Json.MAPPER.convertValue(summary, new TypeReference<Map<String, Object>>() {}));
        }
    }

    /** Strict, since a misspelt dry run would be a real one. */
    private static boolean isDryRun(Map<String, List<String>> query) {
        if (query.equals(Map.of(DRY_RUN, List.of("true")))) {
            return true;
        }
        if (query.isEmpty() || query.equals(Map.of(DRY_RUN, List.of("false")))) {
            return false;
        }
        throw Problem.badRequest("The only query parameter is " + DRY_RUN + ", which is true or false.");
    }

    private List<Wall> fleet(UriInfo uri) {
        if (!uri.getQueryParameters().isEmpty()) {
            throw Problem.badRequest("This route takes no query parameters: it gives every wall.");
        }
        registry.catchUp();
        return registry.all();
    }
}
