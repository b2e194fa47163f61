package io.wallflux.events.plan;

import io.wallflux.events.Event;
import io.wallflux.thermal.design.Plan;
import io.wallflux.thermal.settings.Method;
import io.wallflux.thermal.simulation.Truth;
import java.util.List;

/** A {@link Plan} as it is published. */
public record PlanReply(
        int schema,
        Method method,
        double target,
        Truth wall,
        double swing,
        List<Plan.Option> options,
        List<String> notes) {
    public static PlanReply of(Plan plan) {
        return new PlanReply(
                Event.SCHEMA, plan.method(), plan.target(), plan.wall(), plan.swing(), plan.options(), plan.notes());
    }
}
