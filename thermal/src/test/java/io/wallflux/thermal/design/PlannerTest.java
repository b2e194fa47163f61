package io.wallflux.thermal.design;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.wallflux.thermal.series.Readings;
import io.wallflux.thermal.settings.Method;
import io.wallflux.thermal.simulation.Build;
import io.wallflux.thermal.simulation.Heating;
import io.wallflux.thermal.simulation.Noise;
import io.wallflux.thermal.simulation.Sensors;
import io.wallflux.thermal.simulation.Simulation;
import io.wallflux.thermal.simulation.Weather;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class PlannerTest {
    private static final ObjectMapper JSON = new ObjectMapper();

    @ParameterizedTest
    @EnumSource(Method.class)
    void aLargerSwingASecondPlateAndMoreDaysEachTeachMore(Method method) {
        Plan plan = plan(Map.of("build", "SLAB", "method", method, "swings", List.of(1), "days", List.of(7, 1, 3)));

        assertThat(plan.options()).hasSize(4).allSatisfy(option -> {
            assertThat(option.byDuration()).extracting(Plan.Outcome::days).containsExactly(1.0, 3.0, 7.0);
            assertThat(option.byDuration()).extracting(Plan.Outcome::nats).isSorted();
            assertThat(option.hoursToTarget()).isEqualTo(24);
        });
        assertThat(nats(plan, 6, 1)).isGreaterThan(nats(plan, 1, 1));
        assertThat(nats(plan, 6, 2)).isGreaterThan(nats(plan, 1, 2)).isGreaterThan(nats(plan, 6, 1));
        assertThat(plan.wall().r()).isCloseTo(0.3106, within(1e-12));
    }

    @Test
    void aSeriesGivesThePlanOfTheSameWeatherInNumbers() {
        Readings weather = Simulation.of(Build.SLAB.typical())
                .weather(Weather.regular(10, 8, Heating.TIMER))
                .sensors(Sensors.air(1))
                .noise(Noise.NONE)
                .begin()
                .run(Duration.ofDays(2));
        Plan fromSeries = Planner.plan(request(PlanSeries.of(weather), null, null));
        Plan fromNumbers = Planner.plan(request(null, 10.0, 8.0));
        assertThat(fromSeries.swing()).isCloseTo(8, within(0.01));
        assertThat(fromSeries.options().get(0).byDuration().get(0).precision())
                .isCloseTo(fromNumbers.options().get(0).byDuration().get(0).precision(), withinPercentage(10));
        assertThat(fromSeries.notes()).anyMatch(note -> note.contains("repeat"));
    }

    @Test
    void aPlanWarnsThatOneSlabWillMissAnInsulatedWall() {
        Plan plan = plan(Map.of(
                "build", "INSULATED_OUTSIDE",
                "method", "PAPER",
                "swings", List.of(),
                "days", List.of(3),
                "plates", List.of(1)));
        assertThat(plan.notes()).anyMatch(note -> note.contains("use the field method"));
    }

    @Test
    void withNoDifferenceAndNoSwingNothingIsPromised() {
        Plan plan = plan(Map.of(
                "build",
                "SOLID_BRICK",
                "meanDifference",
                0,
                "swing",
                0,
                "heating",
                "STEADY",
                "days",
                List.of(3),
                "plates",
                List.of(1)));
        assertThat(plan.options()).singleElement().satisfies(option -> {
            assertThat(option.hoursToTarget()).isNull();
            assertThat(option.byDuration().get(0).precision()).isNull();
        });
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
                    {}                                                       | either as a build
                    {"build": "SLAB", "layers": [{"r": 1, "c": 9000}]}       | either as a build
                    {"layers": [{"r": 1, "c": 1e9}]}                         | total c
                    {"build": "SLAB", "days": [31]}                          | Each duration
                    {"build": "SLAB", "days": [null]}                        | Each duration
                    {"build": "SLAB", "plates": [3]}                         | one flux plate or two
                    {"build": "SLAB", "swing": "NaN"}                        | The swing
                    {"build": "SLAB", "target": 5}                           | The target
                    {"build": "SLAB", "days": [30], "swings": [1, 2, 3, 4]}  | the limit is 240
                    {"build": "SLAB", "series": {"stepSeconds": 600}}        | at least 24 hours
                    """)
    void aBadRequestIsRefusedWithItsCause(String json, String cause) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> JSON.convertValue(JSON.readTree(json), PlanRequest.class))
                .withMessageContaining(cause);
    }

    private static PlanRequest request(PlanSeries series, Double difference, Double swing) {
        return new PlanRequest(
                Build.SOLID_BRICK,
                null,
                difference,
                swing,
                series,
                List.of(),
                List.of(3.0),
                List.of(1),
                null,
                null,
                null,
                null,
                null);
    }

    private static Plan plan(Map<String, Object> fields) {
        return Planner.plan(JSON.convertValue(fields, PlanRequest.class));
    }

    private static double nats(Plan plan, double swing, int plates) {
        return plan.options().stream()
                .filter(option -> option.swing() == swing && option.plates() == plates)
                .findFirst()
                .orElseThrow()
                .byDuration()
                .get(1)
                .nats();
    }
}
