package io.wallflux.dashboard.api;

import io.wallflux.events.Event;
import io.wallflux.runtime.http.Problem;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.io.IOException;
import java.io.InputStream;

/** The topics' AsyncAPI document and the events' JSON Schemas, to which the OpenAPI document refers. */
@Path("/schemas")
public final class SchemaRoute {
    @GET
    @Path("/{name}")
    public Response schema(String name) throws IOException {
        try (InputStream file =
                name.matches("[a-z-]+\\.(json|yaml)") ? Event.class.getResourceAsStream("/schemas/" + name) : null) {
            if (file == null) {
                throw Problem.notFound("There is no such schema. /schemas/asyncapi.yaml names them all.");
            }
            return Response.ok(file.readAllBytes(), name.endsWith(".json") ? "application/json" : "application/yaml")
                    .build();
        }
    }
}
