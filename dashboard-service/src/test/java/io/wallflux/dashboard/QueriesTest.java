package io.wallflux.dashboard;

import static io.wallflux.dashboard.Samples.END;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.quarkus.test.junit.QuarkusTest;
import io.wallflux.events.Json;
import io.wallflux.events.Topic;
import io.wallflux.events.binary.FitMessage;
import io.wallflux.events.binary.SegmentedWindow;
import io.wallflux.events.binary.SentSegments;
import io.wallflux.events.binary.StreamSettings;
import io.wallflux.thermal.Inference;
import io.wallflux.thermal.series.Channel;
import io.wallflux.thermal.series.Readings;
import io.wallflux.thermal.settings.Settings;
import io.wallflux.thermal.simulation.Build;
import io.wallflux.thermal.simulation.Simulation;
import io.wallflux.thermal.window.UnsmoothedWindow;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.Test;

@QuarkusTest
class QueriesTest extends RunningDashboard {
    @Test
    void theNewestEventsAreReturnedAsPublishedAndAre404BeforeTheFirst() {
        assertProblem(get("/api/v1/walls/verbatim/posterior"), 404, "There is no wall 'verbatim'");
        environment.publish(Topic.WALLS, "verbatim", Samples.wall("verbatim", null, null));
        awaitFound("/api/v1/walls/verbatim/summary");
        assertProblem(get("/api/v1/walls/verbatim/posterior"), 404, "no posterior yet");
        assertProblem(get("/api/v1/walls/verbatim/information-gain"), 404, "no information gain yet");
        assertProblem(get("/api/v1/walls/verbatim/blocks"), 404, "no window yet");
        assertThat(get("/api/v1/walls/verbatim/posteriors").body()).isEqualTo("{\"items\":[],\"next\":null}");

        String posterior =
                Samples.posterior("verbatim", END, 1.5).put("later", "größer").toPrettyString();
        String gain = Samples.gain("verbatim").put("later", 1).toPrettyString();
        environment.publish(Topic.POSTERIORS, "verbatim", posterior.getBytes(UTF_8));
        environment.publish(Topic.INFORMATION_GAIN, "verbatim", gain.getBytes(UTF_8));

        eventually(() -> get("/api/v1/walls/verbatim/posterior").body().equals(posterior));
        eventually(() -> get("/api/v1/walls/verbatim/information-gain").body().equals(gain));
    }

    @Test
    void aHistoryIsPagedNewestFirstAndACorrectedWindowReplacesItsPosterior() {
        for (int hour = 1; hour <= 5; hour++) {
            environment.publish(
                    Topic.POSTERIORS, "paged", Samples.posterior("paged", END.plusSeconds(3600L * hour), hour));
        }
        environment.publish(Topic.POSTERIORS, "paged", Samples.posterior("paged", END.plusSeconds(3600L * 5), 0.5));
        eventually(() -> json("/api/v1/walls/paged/posterior").at("/u/value").asDouble() == 0.5);

        assertThat(pages("/api/v1/walls/paged/posteriors?limit=2", "/u/value"))
                .containsExactly(List.of("0.5", "4.0"), List.of("3.0", "2.0"), List.of("1.0"));
    }

    @Test
    void theFleetIsFilteredSortedPagedAndCounted() {
        String building = "Öl & Gas";
        Map.of("f-a", 0.25, "f-b", 2.0, "f-c", 1.0).forEach((id, u) -> {
            environment.publish(Topic.WALLS, id, Samples.wall(id, "Room " + id, building));
            environment.publish(Topic.POSTERIORS, id, Samples.posterior(id, END, u));
        });
        environment.publish(Topic.WALLS, "f-0", Samples.wall("f-0", "Attic", building));
        environment.publish(Topic.ALERTS, "f-a", Samples.alert("f-a", "converged", "raised"));
        environment.publish(Topic.ALERTS, "f-b", Samples.alert("f-b", "sensor-stuck", "raised"));
        String query = "?building=%C3%96l+%26+Gas";
        eventually(() -> {
            JsonNode fleet = json("/api/v1/fleet" + query);
            return fleet.at("/u/walls").asInt() == 3
                    && fleet.path("walls").asInt() == 4
                    && fleet.path("alerts").size() == 2;
        });

        assertThat(pages("/api/v1/walls" + query + "&sort=-u&limit=3", "/id"))
                .containsExactly(List.of("f-b", "f-c", "f-a"), List.of("f-0"));
        assertThat(each(json("/api/v1/walls" + query + "&search=ATT"), "/id")).containsExactly("f-0");
        assertThat(each(json("/api/v1/walls" + query + "&status=waiting"), "/id"))
                .containsExactly("f-0");
        assertThat(each(json("/api/v1/walls" + query + "&alert=problem"), "/id"))
                .containsExactly("f-b");
        assertThat(each(json("/api/v1/alerts" + query + "&alert=sensor"), "/name"))
                .containsExactly("Room f-b");
        JsonNode fleet = json("/api/v1/fleet" + query);
        assertThat(fleet.get("statuses"))
                .isEqualTo(parse("{\"converged\":3,\"provisional\":0,\"unidentifiable\":0,\"waiting\":1}"));
        assertThat(fleet.at("/u/median").asDouble()).isEqualTo(1.0);
        assertThat(fleet.path("problems").asInt()).isEqualTo(1);
        assertThat(get("/q/metrics").body()).containsPattern("wallflux_walls\\{status=\"converged\",?} [1-9]");
    }

    @Test
    void blocksComeFromTheSegmentsOfAFitAndAre503WhileOneIsMissing() {
        Readings readings =
                Simulation.of(Build.SOLID_BRICK.typical()).seed(1).begin().run(Duration.ofDays(1));
        UnsmoothedWindow window = UnsmoothedWindow.of(readings, Settings.DEFAULTS);
        FitMessage fit = new FitMessage(
                StreamSettings.DEFAULTS, window.smoothed(), Inference.fit(window.smoothed(), Settings.DEFAULTS));
        SentSegments sent = SentSegments.NONE.send(
                "segmented",
                new SegmentedWindow(StreamSettings.DEFAULTS, window),
                (key, value) -> environment.publish(
                        Topic.FITS, key, key.equals("segmented") ? fit.encodeLike(value, null) : value));
        environment.publish(Topic.WALLS, "segmented", Samples.wall("segmented", null, null));
        awaitFound("/api/v1/walls/segmented/blocks");

        assertThat(json("/api/v1/walls/segmented/blocks")
                        .at("/values/q_int/100")
                        .asDouble())
                .isCloseTo(readings.traces().get(Channel.Q_INT).values()[100], within(1e-3));
        sent.withdraw("segmented", (key, value) -> environment.publish(Topic.FITS, key, value));
        eventually(() -> get("/api/v1/walls/segmented/blocks").statusCode() == 503);
    }

    @Test
    void exportsKeepTextAsTextAndNegativeNumbersAsNumbers() {
        environment.publish(Topic.WALLS, "csv:1", Samples.wall("csv:1", "=1+\"2\"", "-Export"));
        environment.publish(Topic.FITS, "csv:1", Samples.fit(Samples.posterior("csv:1", END, 1.5)));
        awaitFound("/api/v1/walls/csv:1/blocks.csv");

        assertThat(get("/api/v1/walls.csv?building=-Export").body().lines().skip(1))
                .containsExactly("\"csv:1\",\"'=1+\"\"2\"\"\",\"'-Export\",\"waiting\"" + ",".repeat(18) + "\"\",,,,");
        HttpResponse<String> blocks = get("/api/v1/walls/csv:1/blocks.csv");
        assertThat(blocks.headers().firstValue("Content-Disposition"))
                .hasValue("attachment; filename=\"csv_1-blocks.csv\"");
        List<String> lines = blocks.body().lines().toList();
        assertThat(lines).hasSize(865).startsWith("time,t_int,t_ext,q_int", "2026-01-12T00:00:00Z,18,-2.5,40");
        assertThat(lines.get(2)).startsWith("2026-01-12T00:05:00Z,18,-2.43").endsWith(",");
        assertThat(json("/api/v1/walls/csv:1/blocks").at("/values/q_int/1").isNull())
                .isTrue();
    }

    @Test
    void abortedAndUnreadableRecordsAreNeverShown() {
        environment.publish(Topic.POSTERIORS, "sound", Samples.posterior("sound", END, 1));
        try (var producer = environment.producer(Map.of("transactional.id", "aborting"))) {
            producer.initTransactions();
            producer.beginTransaction();
            byte[] aborted = Json.write(Samples.posterior("sound", END.plusSeconds(60), 9));
            var unused = producer.send(new ProducerRecord<>("wallflux.posteriors", "sound", aborted));
            producer.flush();
            producer.abortTransaction();
        }
        environment.publish(Topic.POSTERIORS, "sound", new byte[] {(byte) 0xff, 0, 1});
        environment.publish(Topic.POSTERIORS, "sound", Samples.posterior("sound", END.plusSeconds(120), 2));
        eventually(() -> json("/api/v1/walls/sound/posterior").at("/u/value").asDouble() == 2);

        assertThat(each(json("/api/v1/walls/sound/posteriors"), "/u/value")).containsExactly("2.0", "1.0");
        assertThat(get("/q/metrics").body()).contains("wallflux_dashboard_unreadable_total{topic=\"posteriors\"");
    }

    @Test
    void aTombstoneRemovesTheWallFromEveryRoute() {
        environment.publish(Topic.WALLS, "gone", Samples.wall("gone", null, null));
        environment.publish(Topic.POSTERIORS, "gone", Samples.posterior("gone", END, 1));
        awaitFound("/api/v1/walls/gone/posterior");

        environment.publish(Topic.WALLS, "gone", null);

        eventually(() -> get("/api/v1/walls/gone/posterior").statusCode() == 404);
        assertProblem(get("/api/v1/walls/gone/posteriors"), 404, "There is no wall");
        assertThat(each(json("/api/v1/walls?search=gone"), "/id")).isEmpty();
    }

    @Test
    void aBadParameterIsNamed() {
        assertProblem(get("/api/v1/walls?limit=0"), 400, "'limit'");
        assertProblem(get("/api/v1/walls?limit=many"), 400, "'limit'");
        assertProblem(get("/api/v1/walls?sort=colour"), 400, "'sort' is one of id, name");
        assertProblem(get("/api/v1/walls?status=fine"), 400, "'status' is one of converged");
        assertProblem(get("/api/v1/walls?sort=u&sort=r"), 400, "once");
        assertProblem(get("/api/v1/walls?cursor=e30"), 400, "'cursor'");
        assertProblem(get("/api/v1/walls/any/posteriors?cursor=!"), 400, "'cursor'");
        assertProblem(get("/api/v1/walls/a%20b/posterior"), 404, "A wall's id is");
        assertProblem(get("/api/v1/nothing"), 404, "no such route");
        assertThat(get("/api/v1/walls?limit=99999999999999999999").statusCode()).isEqualTo(200);
    }

    @Test
    void aParameterThatARouteDoesNotActOnIsRefusedUnlessItMeansNothingAnywhere() {
        environment.publish(Topic.POSTERIORS, "strict", Samples.posterior("strict", END, 1));
        String wall = "/api/v1/walls/strict";
        awaitFound(wall + "/posterior");

        assertProblem(get(wall + "/posterior?from=2026-01-01"), 400, "does not act on 'from'. It takes no parameters.");
        assertProblem(get(wall + "/posteriors/?to=2026-01-01"), 400, "does not act on 'to'. It takes limit, cursor.");
        assertProblem(get(wall + "/blocks.csv?since=2026-01-01"), 400, "'since'. It takes from, to.");
        assertProblem(get(wall + "/blocks?From=2026-01-01"), 400, "'From'");
        assertProblem(get(wall + "/report?unit=us"), 400, "'unit'");
        assertProblem(get("/api/v1/fleet?sort=u"), 400, "'sort'");
        assertProblem(get("/api/v1/buildings/a/b?units=us"), 400, "'units'");
        // Before it is forwarded, too.
        assertProblem(send(request(wall + "?from=2026-01-01").DELETE()), 400, "'from'");
        assertThat(get(wall + "/posterior?_=1&from=").statusCode()).isEqualTo(200);
        // A span goes to design-service, which is away here.
        assertProblem(get(wall + "/blocks.csv?from=2026-01-01"), 503, "design-service");
    }

    @Test
    void aWallKeepsItsLongRunUInSummerInTheTableTheExportAndTheSpread() {
        measured("winter", "Seasons", null, null, 1);
        environment.publish(Topic.WALLS, "summer", Samples.wall("summer", null, "Seasons"));
        environment.publish(Topic.POSTERIORS, "summer", Samples.summer("summer", 2));
        eventually(() -> json("/api/v1/fleet?building=Seasons").at("/u/walls").asInt() == 2);

        JsonNode page = json("/api/v1/walls?building=Seasons&sort=-u");

        assertThat(each(page, "/u/value")).containsExactly("2.0", "1.0");
        assertThat(each(page, "/source")).containsExactly("long-run", "window");
        assertThat(each(page, "/window_u/value")).containsExactly("null", "1.0");
        assertThat(json("/api/v1/fleet?building=Seasons").at("/u/median").asDouble())
                .isEqualTo(1.5);
        assertThat(json("/api/v1/fleet?building=Seasons").at("/u/long_run").asInt())
                .isEqualTo(1);
        assertThat(get("/api/v1/walls.csv?id=summer").body())
                .contains("Z,2,1.96,2.04,")
                .endsWith("\"long-run\",,,\r\n");
    }

    private List<List<String>> pages(String first, String pointer) {
        List<List<String>> pages = new ArrayList<>();
        for (String next = first; next != null; ) {
            JsonNode page = json(next);
            pages.add(each(page, pointer));
            next = page.get("next").textValue();
        }
        return pages;
    }
}
