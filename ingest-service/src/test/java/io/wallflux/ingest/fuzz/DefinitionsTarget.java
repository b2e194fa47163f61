package io.wallflux.ingest.fuzz;

import io.wallflux.events.Json;
import io.wallflux.events.plan.PlanJson;
import io.wallflux.events.wall.Wall;
import io.wallflux.formats.payload.Mappings;

/** The JSON that users write: a wall's definition, which must read back from its topic, and a request for a plan. */
public final class DefinitionsTarget {
    private DefinitionsTarget() {}

    public static void fuzzerTestOneInput(byte[] input) {
        try {
            PlanJson.request(input);
        } catch (IllegalArgumentException refusal) {
            Outcomes.checkRefusal(refusal.getMessage(), input);
        }
        Wall wall;
        try {
            wall = Wall.parse("w", input);
            Mappings.check(wall);
        } catch (IllegalArgumentException refusal) {
            Outcomes.checkRefusal(refusal.getMessage(), input);
            return;
        }
        Mappings.check(Json.read(Json.write(wall), Wall.class));
    }
}
