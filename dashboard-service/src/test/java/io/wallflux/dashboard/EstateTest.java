package io.wallflux.dashboard;

import static io.wallflux.dashboard.Samples.END;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.quarkus.test.junit.QuarkusTest;
import io.wallflux.events.Topic;
import io.wallflux.testing.OpenApi;
import java.net.URLEncoder;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Heat loss, groups, savings and acknowledgements. The operator has set 2,500 degree-days and a price, but no carbon. */
@QuarkusTest
class EstateTest extends RunningDashboard {
    private static final String AWKWARD = "50% of A/B + C; <i>?#ü/report";

    @Test
    void aBuildingSumsItsMeasuredWallsAndSaysWhatIsLeftOut() {
        measured("sum-a", AWKWARD, 10.0, null, 1.5);
        measured("sum-b", AWKWARD, 20.0, null, 0.25);
        measured("sum-no-area", AWKWARD, null, null, 2);
        environment.publish(
                Topic.WALLS, "sum-no-u", Samples.wall("sum-no-u", null, AWKWARD).put("area", 7));
        String path = "/api/v1/buildings/" + encoded(AWKWARD);
        eventually(() -> json(path).path("walls").asInt() == 4);

        JsonNode building = json(path);

        assertThat(building.path("name").asText()).isEqualTo(AWKWARD);
        assertThat(building.at("/heat_loss/value").asDouble()).isCloseTo(20, within(1e-9));
        assertThat(building.at("/heat_loss/total_low").asDouble())
                .isLessThan(building.at("/heat_loss/low").asDouble());
        assertThat(building.path("measured_area").asDouble()).isEqualTo(30);
        assertThat(building.path("unmeasured_area").asDouble()).isEqualTo(7);
        assertThat(building.path("left_out")).isEqualTo(parse("""
                [{"wall": "sum-no-area", "reason": "no-area"}, {"wall": "sum-no-u", "reason": "no-estimate"}]"""));
        // 20 W/K over 2,500 K·d of 24 hours, at 0.1 a kWh.
        assertThat(building.at("/yearly/kwh/value").asDouble()).isCloseTo(1200, within(1e-6));
        assertThat(building.at("/yearly/cost/value").asDouble()).isCloseTo(120, within(1e-6));
        assertThat(building.at("/yearly/carbon").isNull()).isTrue();
        assertThat(json("/api/v1/buildings?building=" + encoded(AWKWARD)).at("/items/0"))
                .isEqualTo(building);
        assertThat(get(path + "/report").body())
                .contains("50% of A/B + C; &lt;i&gt;?#ü/report", "30 m² in 2 elements", "Ventilation", "No area");
        assertThat(get("/api/v1/walls.csv?id=sum-a").body().lines())
                .satisfiesExactly(
                        header -> assertThat(header).endsWith("heat_loss_total_high_w_k,heat_kwh_year,cost_year"),
                        row -> assertThat(row).contains(",10,15,").endsWith(",900,90"));

        measured("sum-b", "Moved/away", 20.0, null, 0.25);

        assertThat(json(path).at("/heat_loss/value").asDouble()).isCloseTo(15, within(1e-9));
        assertThat(json("/api/v1/buildings/Moved/away").at("/heat_loss/value").asDouble())
                .isCloseTo(5, within(1e-9));
        environment.publish(Topic.WALLS, "sum-b", null);
        eventually(() -> get("/api/v1/buildings/Moved/away").statusCode() == 404);
    }

    @Test
    void aWallsOwnDegreeDaysCountOnceItHasThem() {
        environment.publish(Topic.WALLS, "own", Samples.wall("own", null, null).put("area", 10));
        environment.publish(
                Topic.POSTERIORS, "own", Samples.posterior("own", END, 2).put("degree_days", 1000));

        eventually(() -> json("/api/v1/walls/own/summary")
                .at("/wall/yearly/degree_days_measured")
                .asBoolean());

        assertThat(json("/api/v1/walls/own/summary")
                        .at("/wall/yearly/kwh/value")
                        .asDouble())
                .isCloseTo(480, within(1e-6));
    }

    @Test
    void theRankingGoesByTheHeatSavedAndNotByU() {
        measured("rank-small", "Ranked", 2.0, null, 2);
        measured("rank-large", "Ranked", 50.0, null, 1);
        measured("rank-even", "Ranked", 80.0, null, 0.5);
        measured("rank-good", "Ranked", 90.0, null, 0.2);
        measured("rank-no-area", "Ranked", null, null, 3);

        JsonNode first = json("/api/v1/savings?building=Ranked&target=0.5&limit=3");

        assertThat(each(first, "/wall/id")).containsExactly("rank-large", "rank-small", "rank-even");
        assertThat(first.at("/items/0/saving/value").asDouble()).isCloseTo(25, within(1e-9));
        assertThat(first.at("/items/0/probability_worse").asDouble()).isGreaterThan(0.999);
        assertThat(first.at("/items/2/probability_worse").asDouble()).isEqualTo(0.5);
        JsonNode rest = json(first.path("next").asText());
        assertThat(each(rest, "/wall/id")).containsExactly("rank-good");
        assertThat(rest.at("/items/0/saving/value").asDouble()).isZero();
        assertThat(each(json("/api/v1/walls?building=Ranked&sort=-heat_loss"), "/id"))
                .containsExactly("rank-large", "rank-even", "rank-good", "rank-small", "rank-no-area");
        for (String target : List.of("", "0", "-1", "NaN", "21", "0,3")) {
            assertProblem(get("/api/v1/savings?target=" + target), 400, "'target'");
        }
    }

    @Test
    void aConstructionNamesItsOddOneOut() {
        double[] values = {0.50, 0.52, 0.48, 0.51, 0.49, 0.50, 1.5};
        for (int i = 0; i < values.length; i++) {
            measured("alike-" + i, null, null, "Cavity 1/2", values[i]);
        }

        JsonNode group = json("/api/v1/constructions/Cavity%201%2F2");

        assertThat(group.at("/typical/value").asDouble()).isCloseTo(0.5, within(0.01));
        assertThat(group.at("/odd_ones_out/0/wall").asText()).isEqualTo("alike-6");
        assertThat(group.at("/odd_ones_out/0/ratio").asDouble()).isCloseTo(3, within(0.06));
        assertThat(json("/api/v1/constructions?search=cavity+1").at("/items/0")).isEqualTo(group);
        assertThat(json("/api/v1/walls?construction=Cavity+1/2").path("total").asInt())
                .isEqualTo(7);
        assertProblem(get("/api/v1/constructions/Straw"), 404, "No wall has the construction 'Straw'");
    }

    @Test
    void aChangeHasItsSavingInTheApiAndInTheReport() {
        ObjectNode event = Samples.retrofitted("retrofit", 1.5, 0.3);
        environment.publish(
                Topic.WALLS, "retrofit", Samples.wall("retrofit", null, null).put("area", 10));
        environment.publish(Topic.POSTERIORS, "retrofit", event);
        environment.publish(Topic.FITS, "retrofit", Samples.fit(event));
        awaitFound("/api/v1/walls/retrofit/blocks");
        eventually(() -> json("/api/v1/walls/retrofit/changes")
                .at("/items/0/saving/value")
                .isNumber());

        JsonNode change = json("/api/v1/walls/retrofit/changes").at("/items/0");

        assertThat(change.at("/before/value").asDouble()).isEqualTo(1.5);
        assertThat(change.at("/saving/value").asDouble()).isCloseTo(12, within(1e-9));
        assertThat(change.at("/yearly/kwh/value").asDouble()).isCloseTo(720, within(1e-6));
        assertThat(get("/api/v1/walls/retrofit/report").body())
                .contains("Declared change on 10 Jan 2026", "&lt;b&gt;Lined", "Saving, W/K</th><td>12.0 (", "<td>720 (")
                .doesNotContain("Carbon");
    }

    @Test
    void anAcknowledgementLastsAsLongAsItsAlert() {
        String summary = "/api/v1/walls/seen/summary";
        environment.publish(Topic.WALLS, "seen", Samples.wall("seen", null, null));
        environment.publish(Topic.ALERTS, "seen", Samples.alert("seen", "sensor-stuck", "raised"));
        environment.publish(
                Topic.ALERTS,
                "seen",
                Samples.alert("seen", "sensor-stuck", "raised").put("channel", "t_ext"));
        eventually(() -> json(summary).at("/wall/alerts").size() == 2);

        assertProblem(acknowledge("{\"kind\":\"sensor-stuck\"}"), 400, "Give the 'channel'");
        assertProblem(acknowledge("{\"kind\":\"sensor-silent\"}"), 409, "no such open alert");
        assertProblem(
                acknowledge("{\"kind\":\"sensor-stuck\",\"alert_time\":\"2020-01-01T00:00:00Z\"}"), 409, "no such");
        assertProblem(acknowledge("{\"note\":\"Seen\"}"), 400, "'kind'");
        assertProblem(acknowledge("{\"kind\":\"sensor-stuck\",\"notes\":\"Seen\"}"), 400, "notes");
        assertProblem(acknowledge("{\"kind\":\"sensor-stuck\",\"note\":\"" + "n".repeat(501) + "\"}"), 400, "500");
        assertProblem(acknowledge(" ".repeat(9000)), 413, "bytes");
        HttpResponse<String> reply =
                acknowledge("{\"kind\":\"sensor-stuck\",\"channel\":\"t_ext\",\"note\":\"Ordered\"}");

        assertThat(reply.statusCode()).isEqualTo(201);
        new OpenApi(path -> get(path).body())
                .assertDescribes("POST /api/v1/walls/{id}/acknowledgements", 201, "application/json", reply.body());
        eventually(() -> json(summary).at("/wall/acknowledgements/0").equals(parse(reply.body())));
        assertThat(each(json("/api/v1/alerts?id=seen"), "/acknowledgement/note"))
                .containsExactlyInAnyOrder("", "Ordered");

        environment.publish(
                Topic.ALERTS,
                "seen",
                Samples.alert("seen", "sensor-stuck", "raised")
                        .put("channel", "t_ext")
                        .put("time", "2026-02-01T00:00:00Z"));
        eventually(() -> json(summary).at("/wall/acknowledgements").isEmpty());
    }

    private HttpResponse<String> acknowledge(String body) {
        return send(request("/api/v1/walls/seen/acknowledgements").POST(BodyPublishers.ofString(body)));
    }

    private static String encoded(String name) {
        return URLEncoder.encode(name, StandardCharsets.UTF_8).replace("+", "%20");
    }
}
