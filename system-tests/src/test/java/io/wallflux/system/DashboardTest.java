package io.wallflux.system;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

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
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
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
            assertThat(page.locator("main canvas")).hasCount(5);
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
