package io.wallflux.events.plan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.wallflux.events.Json;
import io.wallflux.thermal.design.Plan;
import io.wallflux.thermal.design.PlanRequest;
import io.wallflux.thermal.design.PlanSeries;
import io.wallflux.thermal.settings.Method;
import io.wallflux.thermal.simulation.Truth;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class PlanJsonTest {
    private static PlanRequest request(String json) {
        return PlanJson.request(json.replace('\'', '"').getBytes(StandardCharsets.UTF_8));
    }

    @Test
    void takesASeriesToBeOfTheAirUnlessItSaysOtherwise() {
        PlanRequest request =
                request("{'build': 'slab', 'series': {'step_seconds': 10800, 'outside': [1, 2, 3, 4, 5, 4, 3, 2]}}");

        assertThat(request.series())
                .isEqualTo(new PlanSeries(10_800, List.of(), List.of(1.0, 2.0, 3.0, 4.0, 5.0, 4.0, 3.0, 2.0), false));
    }

    @Test
    void refusesASlipByName() {
        Map.of(
                        "{'build': 'slab', 'dayz': [3]}", "dayz",
                        "{'build': 'slab', 'swing': 1, 'swing': 2}", "swing",
                        "{'build': 'igloo'}", "solid-brick",
                        "{'build': 'slab', 'noise': {'flux': 1}}", "noise",
                        "{}", "layers",
                        "[]", "object",
                        "", "object")
                .forEach((json, cause) -> assertThatIllegalArgumentException()
                        .as(json)
                        .isThrownBy(() -> request(json))
                        .withMessageContaining(cause));
    }

    @Test
    void writesTheReplyOfVersionOne() {
        Plan.Option option = new Plan.Option(6, 1, null, List.of(new Plan.Outcome(3, 5.5, 0.02, null)));
        Plan plan =
                new Plan(Method.FIELD, 0.05, new Truth(0.33, 2, 320_000), 6, List.of(option), List.of("Simulated."));

        assertThat(new String(Json.write(PlanReply.of(plan)), StandardCharsets.UTF_8))
                .isEqualTo("""
                {"schema":1,"method":"field","target":0.05,"wall":{"r":0.33,"u":2.0,"c":320000.0},"swing":6.0,\
                "options":[{"swing":6.0,"plates":1,"hours_to_target":null,\
                "by_duration":[{"days":3.0,"nats":5.5,"sd_of_r":0.02,"precision":null}]}],"notes":["Simulated."]}""");
    }
}
