package io.wallflux.system;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.microsoft.playwright.Dialog;
import com.microsoft.playwright.Download;
import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.AriaRole;
import io.wallflux.formats.file.options.ReadOption;
import io.wallflux.testing.Chromium;
import io.wallflux.testing.OpenApi;
import io.wallflux.testing.TestFiles;
import io.wallflux.thermal.series.Channel;
import io.wallflux.thermal.series.Readings;
import io.wallflux.thermal.series.Trace;
import io.wallflux.thermal.settings.Layer;
import io.wallflux.thermal.simulation.Build;
import io.wallflux.thermal.simulation.Simulation;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The dashboard in front of the real services. */
class DashboardTest {
    private final Api api = RunningSystem.shared().api;

    @Test
    void aSurveyorGoesFromALoggersFileToItsReportAndPlansTheNextCampaign(@TempDir Path directory) throws IOException {
        Path file = Files.write(directory.resolve("Hall north.csv"), twinAsALoggerWroteIt());
        try (Chromium browser = new Chromium()) {
            Page page = browser.tab(api.address(), 1280);
            page.navigate("/#/upload");
            page.getByLabel("Logger file").setInputFiles(file);
            assertThat(page.locator("main")).containsText("The file leaves this open");
            assertThat(button(page, "Upload")).isDisabled();

            page.getByLabel("Role of T1").selectOption("t_int");
            page.getByLabel("Role of T2").selectOption("t_ext");
            page.getByLabel("Role of P1").selectOption("q_int");
            page.getByLabel("Role of P2").selectOption("q_ext");
            page.getByLabel("Unit of T1").selectOption("°F");
            page.getByLabel("Unit of T2").selectOption("°F");
            page.locator("[data-option=zone]").fill("+01:00");
            page.locator("[data-option=zone]").press("Enter");
            assertThat(page.locator("main")).containsText("27,600 readings, from 11 Jan 2026, 23:00");
            button(page, "Upload").click();

            // The twin was simulated with an R of 0.3106.
            double shown =
                    Double.parseDouble(page.locator("[data-quantity=r] .value").innerText());
            assertThat(shown).isCloseTo(0.3106, withinPercentage(2));
            Page report =
                    page.waitForPopup(() -> page.locator("[data-key=report]").click());
            assertThat(report.locator("h1")).containsText("Hall-north");
            assertThat(report.locator("body")).containsText("0.31");
            report.close();

            page.getByText("Open the wall").click();
            assertThat(page.locator("main canvas")).hasCount(7);
            button(page, "Outside").click();
            Locator flux = page.getByLabel("Measured and predicted heat flux");
            assertThat(flux.boundingBox().width).isGreaterThan(500);
            Download blocks =
                    page.waitForDownload(() -> button(page, "Blocks CSV").click());
            blocks.saveAs(directory.resolve("blocks.csv"));
            JsonNode again = Api.parse(Program.wallflux("analyze", directory.resolve("blocks.csv"), "--json")
                    .succeeded()
                    .out());
            assertThat(again.at("/posterior/r/value").asDouble()).isCloseTo(shown, withinPercentage(0.5));

            page.navigate("/#/plan");
            page.getByText("More options").click();
            page.locator("[name=days]").fill("1, 3");
            page.getByLabel("Weather as measured at").fill("Hall-north");
            button(page, "Plan").click();
            assertThat(page.locator("main")).containsText("With 2 flux plates");
            browser.assertNoErrors();
        }
    }

    @Test
    void aWallIsAddedEditedAndDeleted() {
        try (Chromium browser = new Chromium()) {
            Page page = browser.tab(api.address(), 390);
            page.onDialog(Dialog::accept);
            page.navigate("/#/add");
            page.locator("[name=id]").fill("by-hand");
            page.locator("[name=building]").fill("Mühle & Co");
            page.getByText("Inside surface (t_int)").click();
            page.locator("[name='sensors.t_int.name']").fill("by-hand/probe");
            button(page, "Save").click();
            assertThat(page.locator(".verdict")).containsText("No result yet");

            page.locator("[data-key=edit]").click();
            page.locator("[name=name]").fill("Added by hand");
            button(page, "Save").click();
            assertThat(page.locator("h1")).hasText("Added by hand");
            JsonNode wall = api.get("/api/v1/walls/by-hand").json();
            assertThat(wall.at("/building").asText()).isEqualTo("Mühle & Co");
            assertThat(wall.at("/sensors/t_int/name").asText()).isEqualTo("by-hand/probe");

            page.locator("[data-key=edit]").click();
            button(page, "Delete the wall").click();
            assertThat(page.locator("h1")).hasText("Fleet");
            assertThat(api.get("/api/v1/walls/by-hand").status()).isEqualTo(404);
            browser.assertNoErrors();
        }
    }

    /** The plate read a fifth low, a heater stood before it for half a day, and the wall was lined on the seventh day. */
    @Test
    void aWallGoesThroughACorrectionAnExclusionAndARetrofit() {
        Instant start = Instant.parse("2026-01-05T00:00:00Z");
        String path = "/api/v1/walls/put-right";
        api.send("PUT", path, "{\"area\": 10, \"settings\": {\"exposure\": \"sheltered\"}}");
        Simulation wall = Simulation.of(Build.SOLID_BRICK.typical())
                .sensors(Set.of(Channel.T_INT, Channel.T_EXT, Channel.Q_INT))
                .start(start)
                .begin();
        double bare = resistance(wall);
        upload(
                path,
                misread(
                        wall.run(Duration.ofDays(6)),
                        Instant.parse("2026-01-07T06:00:00Z"),
                        Instant.parse("2026-01-07T18:00:00Z")));
        try (Chromium browser = new Chromium()) {
            Page page = browser.tab(api.address(), 1280);
            page.navigate("/#/walls/put-right");

            chooseSpan(page, "2026-01-07T06:00", "2026-01-07T18:00", "Exclude…");
            page.getByLabel("Note").fill("A heater stood there");
            button(page, "Save").click();
            assertThat(page.locator("[data-list=exclude]")).containsText("A heater stood there");
            awaitShownR(page, bare / 0.8);

            chooseSpan(page, "", "2026-01-10T23:59", "Correct…");
            page.locator("[name=channel]").selectOption("q_int");
            page.locator("[name=scale]").fill("1.25");
            button(page, "Save").click();
            assertThat(page.locator("[data-list=corrections]")).containsText("× 1.25 until 10 Jan 2026, 23:59");
            awaitShownR(page, bare);

            wall.change(Build.INSULATED_INSIDE.typical());
            double lined = resistance(wall);
            upload(path, wall.run(Duration.ofDays(6)));
            chooseSpan(page, "2026-01-11T00:00", "", "Declare a change…");
            button(page, "Save").click();
            awaitShownR(page, lined);
            assertThat(page.locator(".changes"))
                    .containsText(Pattern.compile("11 Jan 2026, 00:00.*Declared.*Over its area"));
            assertThat(api.get(path + "/changes")
                            .json()
                            .at("/items/0/saving/value")
                            .asDouble())
                    .isCloseTo(10 / (bare + 0.17) - 10 / (lined + 0.17), withinPercentage(10));

            chooseSpan(page, "", "2026-01-10T23:59", "Analyse");
            assertThat(Double.parseDouble(
                            page.locator(".analysis [data-quantity=r] .value").innerText()))
                    .isCloseTo(bare, withinPercentage(5));
            page.locator("[data-list=corrections] button").click();
            assertThat(page.locator("[data-list=corrections]")).hasCount(0);
            assertThat(api.get(path).json().path("settings").fieldNames())
                    .toIterable()
                    .containsExactlyInAnyOrder("exposure", "exclude", "changes");
            browser.assertNoErrors();
        }
    }

    @Test
    void aSpansAnalysisIsWhatAnalyzeFindsInItsExport(@TempDir Path directory) throws IOException {
        String path = "/api/v1/walls/spanned";
        api.send("PUT", path, "{\"name\": \"Süd & <Ost>\", \"settings\": {\"step\": \"10m\"}}");
        upload(
                path,
                SimulatedWall.of("spanned", Build.SOLID_BRICK, "2026-01-05T00:00:00Z", Duration.ofDays(5))
                        .readings());
        String span = "?from=2026-01-06&to=2026-01-08";
        Path file = Files.writeString(
                directory.resolve("spanned.csv"),
                api.get(path + "/readings.csv" + span).body());

        JsonNode served = api.get(path + "/analysis" + span).json();

        JsonNode analysed = Api.parse(Program.wallflux("analyze", file, "--step", "10m", "--json")
                .succeeded()
                .out());
        assertThat(served.at("/posterior/window/samples").asInt()).isEqualTo(3 * 144);
        assertThat((Object) served.path("posterior")).isEqualTo(analysed.path("posterior"));
        assertThat((Object) served.path("information_gain")).isEqualTo(analysed.path("information_gain"));
        assertThat(api.get(path + "/blocks.csv" + span).body().lines()).hasSize(1 + 3 * 144);
        assertThat(api.get(path + "/blocks" + span)
                        .json()
                        .at("/prediction/mean/q_int/9")
                        .isNumber())
                .isTrue();
        assertThat(api.get(path + "/report" + span).body())
                .contains("Süd &amp; &lt;Ost&gt;", "6 Jan 2026 00:00 to 9 Jan");
        assertThat(api.get(path + "/analysis?to=2026-01-04").status()).isEqualTo(404);

        api.send("POST", path + "/readings", "[{\"time\": \"2024-11-01T00:00:00Z\", \"t_int\": 20}]");
        Api.Reply tooLong = api.get(path + "/analysis");
        assertThat(tooLong.status()).isEqualTo(400);
        assertThat(tooLong.body()).contains("at most 400 days");
    }

    @Test
    void aFleetIsImportedOnceItsDryRunFindsNoErrorAndIsExported(@TempDir Path directory) throws IOException {
        String csv = "id,building,area\nimported-a,Import,12\nimported-b,Import,-3\n";
        try (Chromium browser = new Chromium()) {
            Page page = browser.tab(api.address(), 390);
            page.navigate("/#/definitions");
            Locator chooser = page.getByLabel("File of definitions");

            chooser.setInputFiles(Files.writeString(directory.resolve("wrong.csv"), csv));
            assertThat(page.locator("tbody tr")).hasText(Pattern.compile("3imported-b.*area"));
            assertThat(button(page, "Import")).isDisabled();
            chooser.setInputFiles(Files.writeString(directory.resolve("right.csv"), csv.replace("-3", "3")));
            assertThat(page.locator("main")).containsText("2 walls can be imported");
            assertThat(api.get("/api/v1/walls/imported-a").status()).isEqualTo(404);
            button(page, "Import").click();
            assertThat(page.locator("main")).containsText("2 walls imported");

            Download export =
                    page.waitForDownload(() -> button(page, "Export CSV").click());
            assertThat(Files.readString(export.path())).contains("imported-a", "imported-b");
            browser.assertNoErrors();
        }
    }

    @Test
    void theForwardedRoutesAnswerAsTheOpenApiDocumentSays() {
        OpenApi document = new OpenApi(path -> api.get(path).body());
        Api text = api.with("Content-Type", "text/csv");
        String csv = "time,t_int,t_ext,q_int\n2026-01-12T00:00:00Z,18,5,40\n2026-01-12T00:05:00Z,18,900,40\n";
        String reading = "[{\"wall\":\"described\",\"time\":\"2026-01-12T00:10:00Z\",\"t_int\":18}]";
        String line = "wall,wall=described t_int=18\nundescribed,room=1 value=3";
        List<Call> calls = List.of(
                new Call(api, "PUT /api/v1/walls/{id}", "{\"name\":\"Described\"}", 201),
                new Call(api, "PUT /api/v1/walls/{id}", "{\"design_u\":0.3}", 200),
                new Call(api, "PUT /api/v1/walls/{id}", "{\"colour\":1}", 400),
                new Call(api, "GET /api/v1/walls/{id}", null, 200),
                new Call(text, "POST /api/v1/preview", csv, 200),
                new Call(text, "POST /api/v1/preview", csv.replace("t_int,t_ext", "T1,T2"), 200),
                new Call(text, "POST /api/v1/walls/{id}/readings", csv, 202),
                new Call(api, "POST /api/v1/walls/{id}/readings", reading, 202),
                new Call(api, "POST /api/v1/walls/{id}/readings", "[1]", 400),
                new Call(api, "POST /api/v1/readings", reading, 202),
                new Call(text, "POST /write", line, 204),
                new Call(text, "POST /api/v2/write", line, 204),
                new Call(api, "GET /api/v1/walls/{id}/analysis", null, 200),
                new Call(api, "POST /api/v1/walls/{id}/acknowledgements", "{}", 400),
                new Call(text, "POST /api/v1/definitions", "id,name\ndescribed,Imported", 200),
                new Call(api, "GET /api/v1/definitions", null, 200),
                new Call(api, "GET /api/v1/definitions.csv", null, 200),
                new Call(api, "GET /health", null, 200),
                new Call(api, "GET /ping", null, 204),
                new Call(api, "HEAD /ping", null, 204),
                new Call(api, "GET /api/v1/sensors", null, 200),
                new Call(
                        api,
                        "POST /api/v1/plans",
                        "{\"build\":\"slab\",\"days\":[1],\"swings\":[],\"plates\":[2]}",
                        200),
                new Call(api, "POST /api/v1/plans", "{}", 400),
                new Call(api, "DELETE /api/v1/walls/{id}", null, 204),
                new Call(api, "GET /api/v1/walls/{id}", null, 404));

        for (Call call : calls) {
            String[] methodAndPath = call.route().replace("{id}", "described").split(" ", 2);
            Api.Reply reply = call.api().send(methodAndPath[0], methodAndPath[1], call.body());
            assertThat(reply.status()).as("%s: %s", call.route(), reply.body()).isEqualTo(call.status());
            document.assertDescribes(call.route(), reply.status(), reply.header("Content-Type"), reply.body());
        }
        assertThat(calls.stream().map(Call::route))
                .containsAll(document.routes().stream()
                        .filter(route -> !route.startsWith("GET "))
                        .toList());
        assertThat(document.at("/components/parameters/reading/schema/properties")
                        .fieldNames())
                .toIterable()
                .containsAll(Stream.of(ReadOption.values()).map(ReadOption::key).toList());
    }

    private void upload(String wall, Readings readings) {
        Api.Reply reply = api.send(
                "POST",
                wall + "/readings",
                new SimulatedWall(wall.substring(wall.lastIndexOf('/') + 1), readings)
                        .json(0, readings.traces().get(Channel.Q_INT).size()));
        assertThat(reply.status()).as(reply.body()).isEqualTo(202);
    }

    private static double resistance(Simulation wall) {
        return wall.layers().stream().mapToDouble(Layer::r).sum();
    }

    /** A plate that reads a fifth low, and double that between two times. */
    private static Readings misread(Readings readings, Instant from, Instant to) {
        Trace flux = readings.traces().get(Channel.Q_INT);
        double[] values = new double[flux.size()];
        Arrays.setAll(values, i -> {
            boolean heated = flux.millis()[i] >= from.toEpochMilli() && flux.millis()[i] <= to.toEpochMilli();
            return flux.values()[i] * (heated ? 1.6 : 0.8);
        });
        Map<Channel, Trace> traces = new EnumMap<>(readings.traces());
        traces.put(Channel.Q_INT, new Trace(flux.millis(), values));
        return new Readings(traces);
    }

    private static void chooseSpan(Page page, String from, String to, String action) {
        page.locator("[name=from]").fill(from);
        page.locator("[name=to]").fill(to);
        button(page, action).click();
    }

    private static void awaitShownR(Page page, double truth) {
        Locator shown = page.locator("[data-quantity=r] .value").first();
        await().atMost(Program.PATIENCE)
                .pollInSameThread()
                .untilAsserted(
                        () -> assertThat(Double.parseDouble(shown.innerText())).isCloseTo(truth, withinPercentage(5)));
    }

    /** Columns whose names say nothing, in °F, with times that state no zone. */
    private static List<String> twinAsALoggerWroteIt() throws IOException {
        List<String> lines = new ArrayList<>(List.of("Time,T1,T2,P1,P2"));
        for (String row : Files.readAllLines(TestFiles.reference("chamber-raw.csv")).stream()
                .skip(1)
                .toList()) {
            String[] cells = row.split(",", -1);
            lines.add(String.format(
                    Locale.ROOT,
                    "%s,%.4f,%.4f,%s,%s",
                    cells[0].replace("Z", ""),
                    32 + 1.8 * Double.parseDouble(cells[1]),
                    32 + 1.8 * Double.parseDouble(cells[2]),
                    cells[3],
                    cells[4]));
        }
        return lines;
    }

    private static Locator button(Page page, String name) {
        return page.getByRole(
                AriaRole.BUTTON, new Page.GetByRoleOptions().setName(name).setExact(true));
    }

    private record Call(Api api, String route, String body, int status) {}
}
