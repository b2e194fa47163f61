package io.wallflux.dashboard;

import static io.wallflux.dashboard.Samples.END;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import com.fasterxml.jackson.databind.JsonNode;
import io.quarkus.test.junit.QuarkusTest;
import io.wallflux.thermal.series.Channel;
import io.wallflux.thermal.series.Readings;
import io.wallflux.thermal.settings.Amendments;
import io.wallflux.thermal.settings.Correction;
import java.io.IOException;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.stream.Stream;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.Test;

/** The routes that read a wall's stored readings. Analyses are tested in system-tests, where design-service runs. */
@QuarkusTest
class HistoryTest extends RunningDashboard {
    private static final long START = END.toEpochMilli();
    private static final long DAY = 86_400_000;

    @Test
    void anExportGivesEveryReadingBackToTheBitOverManyPages() {
        Random random = new Random(3);
        Readings.Builder sent = Readings.builder();
        for (int i = 0; i < 3000; i++) {
            sent.add(
                    random.nextBoolean() ? Channel.T_INT : Channel.Q_INT,
                    START + random.nextLong(4 * DAY),
                    random.nextGaussian());
        }
        // A channel that only the last page has, and values that are easily misprinted.
        sent.add(Channel.WIND, START + 4 * DAY, 1e-9).add(Channel.T_INT, START + 4 * DAY, -0.0);
        Readings stored = sent.build();
        environment.history.readings.put("exported", stored);

        HttpResponse<String> reply = get("/api/v1/walls/exported/readings.csv");

        List<String> lines = reply.body().lines().toList();
        assertThat(lines.get(0)).isEqualTo("time,t_int,q_int,wind");
        List<Channel> channels = List.of(Channel.T_INT, Channel.Q_INT, Channel.WIND);
        Readings.Builder read = Readings.builder();
        for (String line : lines.subList(1, lines.size())) {
            String[] cells = line.split(",", -1);
            for (int i = 1; i < cells.length; i++) {
                if (!cells[i].isEmpty()) {
                    read.add(channels.get(i - 1), Instant.parse(cells[0]).toEpochMilli(), Double.parseDouble(cells[i]));
                }
            }
        }
        read.build().traces().forEach((channel, trace) -> {
            assertThat(trace.millis()).isEqualTo(stored.traces().get(channel).millis());
            assertThat(Arrays.equals(
                            trace.values(), stored.traces().get(channel).values()))
                    .isTrue();
        });
        assertThat(lines).doesNotHaveDuplicates().last().isEqualTo("2026-01-19T00:00:00Z,-0,,0.000000001");
        assertThat(reply.headers().firstValue("Content-Disposition").orElseThrow())
                .contains("exported-readings.csv");
    }

    @Test
    void bothEndsOfASpanAreIncludedAndADateIsTheWholeDay() {
        Readings.Builder sent = Readings.builder();
        long[] times = {-1, 0, 1, DAY - 1, DAY};
        for (int i = 0; i < times.length; i++) {
            sent.add(Channel.T_INT, START + times[i], i);
        }
        environment.history.readings.put("ends", sent.build());

        assertThat(exported("ends", "from=2026-01-15&to=2026-01-15")).containsExactly("1", "2", "3");
        assertThat(exported("ends", "to=2026-01-15T00:00")).containsExactly("0", "1");
        assertThat(exported("ends", "from=2026-01-15T00:00:00.0001Z&to=")).containsExactly("2", "3", "4");
        assertThat(exported("ends", "from=2026-01-15T01:00:00+01:00&to=2026-01-14T19:00:00.001-0500"))
                .containsExactly("1", "2");
        assertThat(exported("ends", "from=0001-01-01&to=9999-12-31")).hasSize(5);
        assertProblem(get("/api/v1/walls/ends/readings.csv?to=2026-01-13"), 404, "no readings in that span");
        assertProblem(get("/api/v1/walls/none/readings.csv"), 404, "no stored readings");
        assertProblem(get("/api/v1/walls/ends/readings.csv?to=2026-02-30"), 400, "'to' is a date or a time");
        assertProblem(get("/api/v1/walls/ends/readings.csv?from=2026-01-16&to=2026-01-15"), 400, "after 'to'");
    }

    @RepeatedTest(20)
    void anExportThatFailsMidwayBreaksOff() {
        environment.history.readings.put("broken", Samples.readings(END, 3));
        environment.history.damagedAfter.put("broken", END);

        assertThatIllegalStateException()
                .isThrownBy(() -> get("/api/v1/walls/broken/readings.csv"))
                .withCauseInstanceOf(IOException.class);
    }

    @Test
    void exportsBeyondTheLimitAreRefusedAtOnceAndPlacesAreGivenBack() {
        HistoryStandIn history = environment.history;
        history.readings.put("crowded", Samples.readings(END, 1));
        String path = "/api/v1/walls/crowded/readings.csv";
        history.held = new CountDownLatch(1);
        List<CompletableFuture<Integer>> running = Stream.generate(() ->
                        CompletableFuture.supplyAsync(() -> get(path).statusCode(), task -> new Thread(task).start()))
                .limit(4)
                .toList();
        try {
            eventually(() -> Collections.frequency(history.asked, "crowded") == 4);

            HttpResponse<String> fifth = get(path);

            assertProblem(fifth, 503, "At most 4 exports");
            assertThat(fifth.headers().firstValue("Retry-After")).isPresent();
        } finally {
            history.held.countDown();
        }
        assertThat(running).extracting(CompletableFuture::join).containsOnly(200);
        eventually(() -> get(path).statusCode() == 200);
    }

    @Test
    void aLongHistoryIsReducedAndCorrectedAndAStrayAddsOnePoint() {
        Readings.Builder sent = Readings.builder().add(Channel.T_INT, START + 3000 * DAY, 7);
        for (int hour = 0; hour < 365 * 24; hour++) {
            sent.add(Channel.Q_INT, START + hour * 3_600_000L, hour % 6);
        }
        environment.history.readings.put("year", sent.build());
        Correction doubled = new Correction(Channel.Q_INT, END.plus(Duration.ofHours(6)), null, 2.0, null, null);
        environment.history.amendments.put("year", new Amendments(List.of(doubled), List.of(), List.of()));

        JsonNode means = json("/api/v1/walls/year/history").path("means");

        assertThat(means.path("step_seconds").asInt()).isEqualTo(6 * 3600);
        assertThat(means.path("starts")).hasSize(365 * 4 + 1);
        assertThat(means.at("/values/q_int/0").asDouble()).isEqualTo(2.5);
        assertThat(means.at("/values/q_int/1").asDouble()).isEqualTo(5);
        assertThat(means.at("/values/q_int/1460").isNull()).isTrue();
        assertThat(means.at("/values/t_int/1460").asDouble()).isEqualTo(7);
        assertThat(json("/api/v1/walls/year/history?to=2026-01-15").at("/means/starts"))
                .hasSize(24);
    }

    private List<String> exported(String wall, String query) {
        return get("/api/v1/walls/" + wall + "/readings.csv?" + query)
                .body()
                .lines()
                .skip(1)
                .map(line -> line.substring(line.indexOf(',') + 1))
                .toList();
    }
}
