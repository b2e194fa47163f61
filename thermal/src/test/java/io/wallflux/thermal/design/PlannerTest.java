package io.wallflux.thermal.design;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.wallflux.thermal.series.Channel;
import io.wallflux.thermal.series.Readings;
import io.wallflux.thermal.settings.Exposure;
import io.wallflux.thermal.settings.Method;
import io.wallflux.thermal.settings.Site;
import io.wallflux.thermal.simulation.Build;
import io.wallflux.thermal.simulation.Heating;
import io.wallflux.thermal.simulation.Noise;
import io.wallflux.thermal.simulation.Sensors;
import io.wallflux.thermal.simulation.Simulation;
import io.wallflux.thermal.simulation.Weather;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class PlannerTest {
    private static final ObjectMapper JSON = new ObjectMapper();

    @ParameterizedTest
    @EnumSource(Method.class)
    void shelteredALargerSwingASecondPlateAndMoreDaysEachTeachMore(Method method) {
        Plan plan = plan(Map.of(
                "build",
                "SLAB",
                "exposure",
                "SHELTERED",
                "method",
                method,
                "swings",
                List.of(1),
                "days",
                List.of(7, 1, 3)));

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
    void shelteredWithNoDifferenceAndNoSwingNothingIsPromised() {
        Plan plan = plan(Map.of(
                "build",
                "SOLID_BRICK",
                "exposure",
                "SHELTERED",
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

    @Test
    void withAirProbesAPlanOutdoorsIsWiderThanOneSheltered() {
        double sheltered = precision(Map.of("exposure", "SHELTERED"));
        double south = precision(Map.of("azimuth", 180));

        assertThat(south).isGreaterThan(2 * sheltered).isGreaterThan(precision(Map.of("azimuth", 0)));
    }

    @Test
    void aSiteOrAMonthSetsTheTemperaturesThatAreNotGiven() {
        PlanRequest plain = JSON.convertValue(Map.of("build", "SLAB", "probes", "AIR"), PlanRequest.class);
        PlanRequest july = JSON.convertValue(Map.of("build", "SLAB", "probes", "AIR", "month", 7), PlanRequest.class);
        PlanRequest south = JSON.convertValue(
                Map.of("build", "SLAB", "probes", "AIR", "site", new Site(-50, 0)), PlanRequest.class);

        assertThat(List.of(plain.meanDifference(), plain.swing())).containsExactly(15.0, 6.0);
        assertThat(meanDifference(plain)).isCloseTo(15, within(1.5));
        assertThat(meanDifference(july)).isBetween(1.0, 7.0);
        assertThat(meanDifference(south)).isBetween(13.0, 19.0);
        assertThat(july.swing()).isGreaterThan(south.swing());
    }

    @Test
    void aSeriesMeetsTheSunAtTheRightTimeOfDay() {
        // Warmest 6 hours after its start, which must then be 9 o'clock.
        List<Double> outside = List.of(5.0, 8.0, 9.0, 8.0, 5.0, 2.0, 1.0, 2.0);
        PlanRequest request = JSON.convertValue(
                Map.of("build", "SLAB", "probes", "AIR", "series", new PlanSeries(10_800, null, outside, false)),
                PlanRequest.class);
        Readings night =
                new PlannedCampaigns(request).begin(request.wall(), 8, 1, 0).run(Duration.ofDays(1));

        assertThat(night.first().toString()).endsWith("T09:00:00Z");
        assertThat(night.traces().get(Channel.AIR_EXT).values()[18 * 12]).isCloseTo(1, within(0.5));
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
                    {"build": "SLAB", "month": 13}                           | The month
                    {"build": "SLAB", "azimuth": 400}                        | The azimuth
                    {"build": "SLAB", "month": 1, "exposure": "SHELTERED"}   | takes no site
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
                null,
                Exposure.SHELTERED,
                null,
                null,
                null,
                null);
    }

    private static double precision(Map<String, Object> place) {
        Map<String, Object> fields = new HashMap<>(place);
        fields.putAll(Map.of(
                "build",
                "SOLID_BRICK",
                "probes",
                "AIR",
                "swings",
                List.of(),
                "days",
                List.of(3),
                "plates",
                List.of(1)));
        return plan(fields).options().get(0).byDuration().get(0).precision();
    }

    private static double meanDifference(PlanRequest request) {
        return IntStream.range(0, 10)
                .mapToObj(seed -> new PlannedCampaigns(request)
                        .begin(request.wall(), 6, 1, seed)
                        .run(Duration.ofDays(14)))
                .mapToDouble(readings -> StatUtils.meanDifference(
                        readings.traces().get(Channel.AIR_INT).values(),
                        readings.traces().get(Channel.AIR_EXT).values()))
                .average()
                .orElseThrow();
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
