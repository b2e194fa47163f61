package io.wallflux.ingest.http;

import io.smallrye.common.annotation.Blocking;
import io.wallflux.events.wall.Wall;
import io.wallflux.formats.payload.Mappings;
import io.wallflux.ingest.registry.WallRegistry;
import io.wallflux.runtime.http.BodyLimit;
import io.wallflux.runtime.http.Problem;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.PUT;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.io.InputStream;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.eclipse.microprofile.openapi.annotations.media.Content;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.eclipse.microprofile.openapi.annotations.parameters.RequestBody;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.eclipse.microprofile.openapi.annotations.tags.Tag;

/** A wall's definition. */
@Path("/api/v1/walls/{id}")
@Tag(name = "Walls")
@Produces(MediaType.APPLICATION_JSON)
@Blocking
public final class DefinitionRoutes {
    private static final int MAX_BYTES =
            256 << 10; // Room for every mapping, and for as many amendments as a wall may have.

    private final WallRegistry registry;

    DefinitionRoutes(WallRegistry registry) {
        this.registry = registry;
    }

    static String checkedId(String id) {
        try {
            return Wall.checkId(id);
        } catch (IllegalArgumentException e) {
            throw Problem.badRequest(String.valueOf(e.getMessage()));
        }
    }

    @PUT
    @BodyLimit(MAX_BYTES)
    @Operation(
            operationId = "putWall",
            summary = "Define a wall",
            description = "Replaces the whole definition. Every field is optional; an unknown one is refused.")
    @RequestBody(content = @Content(mediaType = MediaType.APPLICATION_JSON, schema = @Schema(ref = "Wall")))
    @APIResponse(responseCode = "200", description = "Replaced.", content = @Content(schema = @Schema(ref = "Wall")))
    @APIResponse(responseCode = "201", description = "Created.", content = @Content(schema = @Schema(ref = "Wall")))
    public Response put(@PathParam("id") String id, @Context HttpHeaders headers, InputStream content) {
        Wall wall;
        try (RequestContent body = new RequestContent(headers, content)) {
            wall = Wall.parse(id, body.bytes(MAX_BYTES));
            Mappings.check(wall);
        } catch (IllegalArgumentException e) {
            throw Problem.badRequest(String.valueOf(e.getMessage()));
        }
        return Response.status(registry.put(wall) ? 200 : 201).entity(wall).build();
    }

    @GET
    @Operation(operationId = "getWall", summary = "A wall's definition")
    @APIResponse(responseCode = "200", description = "The wall.", content = @Content(schema = @Schema(ref = "Wall")))
    public Response get(@PathParam("id") String id) {
        checkedId(id);
        registry.catchUp();
        Wall wall = registry.known(id);
        if (wall == null) {
            throw missing(id);
        }
        return Response.ok(wall).build();
    }

    @DELETE
    @Operation(operationId = "deleteWall", summary = "Delete a wall, with its state and results")
    @APIResponse(responseCode = "204", description = "Deleted.")
    public void delete(@PathParam("id") String id) {
        if (!registry.delete(checkedId(id))) {
            throw missing(id);
        }
    }

    private static Problem missing(String id) {
        return Problem.notFound("There is no wall " + id + ".");
    }
}
