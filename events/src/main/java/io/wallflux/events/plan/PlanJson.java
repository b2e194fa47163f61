package io.wallflux.events.plan;

import io.wallflux.events.Json;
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
        return Json.read(json, PlanRequest.class);
    }
}
