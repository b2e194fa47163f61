package io.wallflux.events.plan;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.wallflux.events.StrictJson;
import io.wallflux.thermal.design.PlanRequest;

/** Reads requests for plans. */
public final class PlanJson {
    private PlanJson() {}

    /**
     * Reads a request. A field that is left out takes its default.
     *
     * @throws IllegalArgumentException with the cause, for a request that is malformed, unknown in part or too large
     */
    public static PlanRequest request(byte[] json) {
        return StrictJson.read(json, PlanRequest.class, request -> {
            if (request.path("series") instanceof ObjectNode series && !series.hasNonNull("surface")) {
                series.put("surface", false);
            }
        });
    }
}
