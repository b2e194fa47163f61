package io.wallflux.design;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import io.wallflux.events.Json;
import io.wallflux.events.plan.PlanReply;
import io.wallflux.runtime.http.Problem;
import java.nio.charset.StandardCharsets;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PlanRouteTest {
    @Test
    void aPlanComparesTheDurationsThatWereAskedFor() throws InterruptedException {
        String request = "{\"build\": \"solid-brick\", \"swings\": [], \"days\": [1, 3], \"plates\": [1]}";

        PlanReply reply = Json.read(new PlanRoute().plan(request.getBytes(StandardCharsets.UTF_8)), PlanReply.class);

        assertThat(reply.schema()).isEqualTo(1);
        assertThat(reply.options()).hasSize(1);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "'' | JSON",
                "{} | build",
                "{\"build\": \"solid-brick\", \"days\": [30], \"swings\": [1, 2, 3, 4, 5, 7, 8, 9]} | limit"
            })
    void aBadOrTooLargeRequestIsRefusedWithItsCause(String request, String cause) {
        assertThatExceptionOfType(Problem.class)
                .isThrownBy(() -> new PlanRoute().plan(request.getBytes(StandardCharsets.UTF_8)))
                .withMessageContaining(cause)
                .matches(problem -> problem.status() == 400);
    }
}
