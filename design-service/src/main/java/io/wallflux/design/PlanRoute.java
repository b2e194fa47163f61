package io.wallflux.design;

import io.wallflux.events.Json;
import io.wallflux.events.plan.PlanJson;
import io.wallflux.events.plan.PlanReply;
import io.wallflux.runtime.http.BodyLimit;
import io.wallflux.runtime.http.Problem;
import io.wallflux.thermal.design.PlanRequest;
import io.wallflux.thermal.design.Planner;
import jakarta.inject.Singleton;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Plans for campaigns not yet run. Each takes a core for up to seconds, so few run at once, to spare the stream. */
@Path("/api/v1/plans")
@Singleton
public final class PlanRoute {
    private static final int MOST_BYTES = 4 << 20; // Room for a plan's longest series of temperatures.
    private static final int AT_ONCE = 2;
    private static final int LONGEST_WAIT_SECONDS = 10;

    private final Semaphore permits = new Semaphore(AT_ONCE, true);

    @POST
    @BodyLimit(MOST_BYTES)
    @Produces(MediaType.APPLICATION_JSON)
    public byte[] plan(byte @Nullable [] body) throws InterruptedException {
        try {
            return answer(PlanJson.request(body == null ? new byte[0] : body));
        } catch (IllegalArgumentException e) {
            throw Problem.badRequest(String.valueOf(e.getMessage()));
        }
    }

    private byte[] answer(PlanRequest request) throws InterruptedException {
        if (!permits.tryAcquire(LONGEST_WAIT_SECONDS, TimeUnit.SECONDS)) {
            throw Problem.unavailable("Too many plans are being worked out. Try again shortly.");
        }
        try {
            return Json.write(PlanReply.of(Planner.plan(request)));
        } finally {
            permits.release();
        }
    }
}
