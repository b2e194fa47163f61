package io.wallflux.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.wallflux.broker.FreePorts;
import io.wallflux.thermal.simulation.Build;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** Senders of every habit, through the dashboard. {@code -Dwallflux.uploads=N} sets how many close at once. */
class UploadsTest {
    private static final int UPLOADS = Integer.getInteger("wallflux.uploads", 200);
    private static final SimulatedWall WALL =
            SimulatedWall.of("uploads", Build.LAYERED.get(0), "2024-01-01T00:00:00Z", Duration.ofDays(14));
    private static final String PATH = "/api/v1/walls/uploads/readings";
    private static final String JSON = "application/json";

    private final Api api = RunningSystem.shared().api;

    @Test
    void everyUploadSucceedsThoughEachSenderClosesAtTheEndOfItsReply() throws IOException {
        String rows = WALL.json(0, 500);
        List<String> failures = new ArrayList<>();

        for (int i = 0; i < UPLOADS; i++) {
            try (RawRequest upload = new RawRequest(api, PATH, JSON, rows.length(), rows)) {
                String reply = upload.reply();
                if (!reply.startsWith("HTTP/1.1 202")) {
                    failures.add(reply);
                }
            }
        }

        assertThat(failures).isEmpty();
    }

    /** There are more of them than a service has threads, and the files among them are long enough to need a permit. */
    @Test
    void sendersThatStallHoldUpNobodyAndMayStillFinish() throws IOException {
        String row = WALL.json(0, 1);
        String file = Files.readString(WALL.writeCsv(Program.newDirectory("uploads")));
        int sent = file.length() - 10;
        List<RawRequest> stalledRows = new ArrayList<>();
        List<RawRequest> stalledFiles = new ArrayList<>();
        try {
            for (int i = 0; i < 3; i++) {
                stalledFiles.add(new RawRequest(api, PATH, "text/csv", file.length(), file.substring(0, sent)));
            }
            for (int i = 0; i < 300; i++) {
                stalledRows.add(new RawRequest(api, PATH, JSON, row.length(), row.substring(0, 1)));
            }

            assertThat(api.send("POST", PATH, row).status()).isEqualTo(202);
            assertThat(api.with("Content-Type", "text/csv")
                            .send("POST", PATH, file)
                            .status())
                    .isEqualTo(202);

            stalledRows.get(0).send(row.substring(1));
            stalledFiles.get(0).send(file.substring(sent));
            assertThat(stalledRows.get(0).reply()).startsWith("HTTP/1.1 202");
            assertThat(stalledFiles.get(0).reply())
                    .startsWith("HTTP/1.1 202")
                    .contains("\"accepted\":" + WALL.readings().count() + ",");
        } finally {
            stalledRows.addAll(stalledFiles);
            for (RawRequest request : stalledRows) {
                request.close();
            }
        }
    }

    @Test
    void theLogHasTheReasonOfA503AndOfASenderThatIsGivenUp() throws IOException {
        Path directory = Program.newDirectory("refusals");
        try (Service dashboard = new Service(
                "dashboard",
                directory,
                Map.of(
                        "KAFKA_BOOTSTRAP_SERVERS", "127.0.0.1:" + FreePorts.next(),
                        "WALLFLUX_INGEST_URL", "http://127.0.0.1:" + FreePorts.next(),
                        "QUARKUS_HTTP_READ_TIMEOUT", "1s"))) {
            await().atMost(Program.PATIENCE)
                    .until(() -> dashboard.api.get("/q/health/live").status() == 200);

            assertThat(dashboard.api.send("POST", "/write?p=a-secret", "x").status())
                    .isEqualTo(503);
            assertThat(dashboard.api.get("/api/v1/walls").status()).isEqualTo(503);
            try (RawRequest stalled = new RawRequest(dashboard.api, "/api/v1/walls/w/acknowledgements", JSON, 9, "{")) {
                assertThat(stalled.reply()).startsWith("HTTP/1.1 408");
            }

            assertThat(dashboard.program.toString())
                    .containsPattern("POST /write got 503: ingest-service does not answer.*Connection refused")
                    .contains("GET /api/v1/walls got 503: The dashboard is still reading the topics")
                    .contains("acknowledgements got 408: No more of the body came for 1 s")
                    .doesNotContain("a-secret");
        }
    }
}
