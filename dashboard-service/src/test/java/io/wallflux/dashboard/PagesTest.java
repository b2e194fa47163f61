package io.wallflux.dashboard;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static io.wallflux.dashboard.Samples.END;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.microsoft.playwright.Download;
import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Mouse;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.Route;
import com.microsoft.playwright.options.AriaRole;
import com.microsoft.playwright.options.BoundingBox;
import io.quarkus.test.junit.QuarkusTest;
import io.wallflux.events.Json;
import io.wallflux.events.Topic;
import io.wallflux.testing.Chromium;
import io.wallflux.testing.TestFiles;
import io.wallflux.thermal.series.Channel;
import io.wallflux.thermal.series.Readings;
import io.wallflux.thermal.series.Traces;
import io.wallflux.thermal.settings.Amendments;
import io.wallflux.thermal.settings.Correction;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** The pages in a real browser. Any error on its console fails the test. */
@QuarkusTest
class PagesTest extends RunningDashboard {
    private static final String MARKUP = "<img src=x onerror=alert(1)>";

    private static Chromium browser;

    private String[] expectedErrors = {};

    @BeforeEach
    void startBrowser() {
        if (browser == null) {
            browser = new Chromium();
        }
    }

    @AfterEach
    void noErrors() {
        if (browser != null) {
            browser.assertNoErrors(expectedErrors);
        }
    }

    @AfterAll
    static void stopBrowser() {
        if (browser != null) {
            browser.close();
        }
    }

    @Test
    void theFleetIsPagedSortedSearchedAndExportedByKeyboardAndUpdatesLive() throws IOException {
        for (int i = 10; i < 40; i++) {
            environment.publish(Topic.WALLS, "t" + i, Samples.wall("t" + i, "Flat " + i, "Tower"));
            environment.publish(Topic.POSTERIORS, "t" + i, Samples.posterior("t" + i, END, i / 10.0));
        }
        eventually(() -> json("/api/v1/fleet?building=Tower").at("/u/walls").asInt() == 30);
        Page page = browser.tab(address, 1280);
        page.navigate("/#/?building=Tower");
        Locator names = page.locator(".walls td.name a");

        assertThat(page.locator(".heading")).containsText("30 walls in Tower");
        assertThat(names).hasCount(25);
        assertThat(names.first()).hasText("Flat 39");
        button(page, "Next").press("Enter");
        assertThat(names).hasText(new String[] {"Flat 14", "Flat 13", "Flat 12", "Flat 11", "Flat 10"});
        button(page, "W/m²K").press("Enter");
        assertThat(names.first()).hasText("Flat 10");
        assertThat(button(page, "W/m²K")).isFocused();

        environment.publish(Topic.ALERTS, "t22", Samples.alert("t22", "resistance-changed", "raised"));
        assertThat(page.locator(".feed")).containsText("Resistance fell");
        button(page, "Need attention").press("Space");
        assertThat(names).hasText(new String[] {"Flat 22"});
        Download export = page.waitForDownload(() -> button(page, "Export CSV").press("Enter"));
        assertEquals(2, Files.readAllLines(export.path()).size());
        page.getByLabel("Search").fill("no such flat");
        assertThat(page.locator("main")).containsText("No wall matches");
    }

    @Test
    void aWallShowsItsResultInEitherUnitsAndUpdatesLiveOnAPhone() {
        ObjectNode first = Samples.posterior("shown", END, 1.5);
        environment.publish(
                Topic.WALLS, "shown", Samples.wall("shown", MARKUP, "Pages").put("design_u", 0.5));
        environment.publish(Topic.POSTERIORS, "shown", first);
        environment.publish(Topic.FITS, "shown", Samples.fit(first));
        environment.publish(Topic.INFORMATION_GAIN, "shown", Samples.gain("shown"));
        environment.publish(Topic.REJECTED, "shown", Samples.rejected("shown", MARKUP));
        awaitFound("/api/v1/walls/shown/posterior");
        Page page = browser.tab(address, 360);
        page.navigate("/#/walls/shown");
        Locator u = page.locator("[data-quantity=u]");

        assertThat(page.locator("h1")).hasText(MARKUP);
        assertThat(u).containsText("1.50W/m²K");
        assertThat(u).containsText("1.47 – 1.53");
        assertThat(u).containsText("measured 200 % worse");
        assertThat(page.locator("[data-quantity=c]")).containsText("Unknown");
        assertThat(page.locator("[data-quantity=c]")).containsText("at least 210");
        assertThat(page.locator(".advice")).containsText("Keep measuring for about 12 hours");
        assertThat(page.locator(".log")).containsText(MARKUP);
        assertThat(page.locator("main canvas")).hasCount(4);
        assertThat(page.locator("main img")).hasCount(0);
        assertEquals(360, page.evaluate("document.documentElement.scrollWidth"));

        // 1.5 W/m²K is 0.2642 Btu/(h·ft²·°F), at 5.678 to one.
        page.getByLabel("Units").selectOption("us");
        assertThat(u).containsText("0.264Btu/(h·ft²·°F)");
        Page report = page.waitForPopup(() -> page.locator("[data-key=report]").click());
        assertThat(report.locator("h1")).containsText(MARKUP);
        assertThat(report.locator("body")).containsText("0.26");
        report.close();

        environment.publish(Topic.POSTERIORS, "shown", Samples.unidentifiable("shown"));
        assertThat(page.locator(".verdict")).containsText("The two sides differ by too little.");
        assertThat(u.locator(".figure > :first-child")).hasText("Unknown");
    }

    @Test
    void aWallShowsItsWeatherAndSaysItsVerdictOnce() {
        ObjectNode event = Samples.posterior("sunny", END, 1.5).put("reason", "The cause.");
        event.set("warnings", parse("""
                [{"code": "a", "message": "The cause.", "in_reason": true}, {"code": "b", "message": "Another."}]"""));
        event.withArray("budget")
                .addObject()
                .put("source", "flux-offset")
                .put("relative_sd", 0.01)
                .put("calibration", true);
        environment.publish(Topic.WALLS, "sunny", Samples.wall("sunny", "Sunny", "Weather"));
        environment.publish(Topic.POSTERIORS, "sunny", event);
        environment.publish(Topic.FITS, "sunny", Samples.fitInWeather(event));
        awaitFound("/api/v1/walls/sunny/blocks");
        Page page = browser.tab(address, 360);
        page.navigate("/#/walls/sunny");
        page.getByLabel("Units").selectOption("us");
        Locator wind = page.locator(".chart:has([aria-label='Wind speed over the window'])");

        assertThat(page.locator(".chart:has([aria-label='Radiation over the window'])"))
                .containsText("Sun on the horizontal");
        wind.locator(".u-over").hover();
        assertThat(wind).containsText("22.4"); // mph
        assertThat(page.getByText("The cause.")).hasCount(1);
        assertThat(page.getByText("Another.")).hasCount(1);
        assertThat(page.locator("main")).containsText("Zero error of the flux plates");
        assertEquals(360, page.evaluate("document.documentElement.scrollWidth"));
        assertEquals(
                "time,t_int,t_ext,q_int,sun,wind",
                get("/api/v1/walls/sunny/blocks.csv")
                        .body()
                        .lines()
                        .findFirst()
                        .orElseThrow()
                        .replace("\uFEFF", ""));
    }

    @Test
    void anEditChangesOnlyWhatWasEditedAndARefusalIsShown() throws IOException {
        String stored = Files.readString(TestFiles.root().resolve("events/src/test/resources/frozen/v1/wall.json"));
        AtomicReference<JsonNode> put = new AtomicReference<>();
        environment.ingest = exchange -> {
            if (exchange.getRequestMethod().equals("PUT")) {
                put.set(parse(new String(exchange.getRequestBody().readAllBytes(), StandardCharsets.UTF_8)));
                DashboardEnvironment.reply(exchange, 403, "{\"detail\":\"This needs the role 'admin'.\"}");
            } else {
                boolean sensors = exchange.getRequestURI().getPath().endsWith("/sensors");
                DashboardEnvironment.reply(exchange, 200, sensors ? "{\"items\":[],\"truncated\":false}" : stored);
            }
        };
        expectedErrors = new String[] {"status of 403"};
        Page page = browser.tab(address, 1280);
        page.navigate("/#/walls/block-a.north/edit");
        page.getByLabel("Units").selectOption("us");

        assertThat(page.locator("[name=design_u]")).hasValue("0.0528331");
        page.locator("[name=name]").fill("");
        page.locator("[name='settings.target']").fill("2.5");
        page.locator("[name='settings.site']").fill("-33.9, 151.2");
        page.locator("[name='settings.azimuth']").fill("0");
        page.locator("[name='settings.tilt']").fill("35");
        page.locator("[name='settings.exposure']").selectOption("sheltered");
        page.locator("[name='settings.tolerances.flux_offset']").fill("1.5");
        page.getByText("Wind (wind)").click();
        page.locator("[name='sensors.wind.name']").fill("roof/station");
        page.locator("[name='sensors.wind.unit']").selectOption("knots");
        button(page, "Save").click();

        assertThat(page.getByRole(AriaRole.ALERT)).containsText("This needs the role 'admin'.");
        ObjectNode expected = (ObjectNode) parse(stored.replaceAll("\\.0([,}])", "$1"));
        expected.remove("name");
        expected.withObject("settings")
                .put("target", 0.025)
                .put("azimuth", 0)
                .put("tilt", 35)
                .put("exposure", "sheltered");
        expected.withObject("/settings/site").put("latitude", -33.9).put("longitude", 151.2);
        expected.withObject("/settings/tolerances").put("flux_offset", 1.5);
        expected.withObject("/sensors/wind").put("name", "roof/station").put("unit", "knots");
        assertEquals(expected, put.get());
    }

    @Test
    void aRefusedCallerIsAskedForATokenAndAnOutageIsShownUntilItEnds() {
        expectedErrors = new String[] {"status of 401", "ERR_FAILED"};
        Page page = browser.tab(address, 1280);
        page.route("**/api/**", route -> {
            if ("Bearer right-token".equals(route.request().headers().get("authorization"))) {
                route.resume();
            } else {
                route.fulfill(new Route.FulfillOptions().setStatus(401).setBody("{}"));
            }
        });
        page.navigate("/");
        Locator token = page.locator("input[type=password]");

        token.fill("wrong-token");
        token.press("Enter");
        assertThat(page.getByRole(AriaRole.ALERT)).containsText("That token was not accepted");
        token.fill("right-token");
        token.press("Enter");
        assertThat(page.locator(".heading p")).containsText("wall");

        page.route("**/fleet", Route::abort);
        assertThat(page.locator("#connection")).containsText("may be out of date");
        page.unroute("**/fleet");
        assertThat(page.locator("#connection")).isEmpty();
    }

    @Test
    void thePagesMayLoadAndRunOnlyTheirOwnFiles() {
        String policy = get("/").headers().firstValue("Content-Security-Policy").orElseThrow();

        assertTrue(policy.startsWith("default-src 'none'; script-src 'self';") && !policy.contains("unsafe"), policy);
    }

    @Test
    void aSpanIsDraggedOutAndAStrayYearsAwayIsListedAndExcluded() throws IOException {
        Readings week = Samples.readings(END, 8);
        Readings stray = Readings.builder()
                .add(Channel.T_INT, Instant.parse("2031-01-04T10:20:00Z").toEpochMilli(), 85)
                .build();
        environment.history.readings.put("dragged", Traces.joined(List.of(week, stray)));
        environment.publish(Topic.POSTERIORS, "dragged", Samples.posterior("dragged", END, 1));
        awaitFound("/api/v1/walls/dragged/posterior");
        AtomicReference<JsonNode> saved = definition("{\"name\":\"Kept\",\"settings\":{\"window\":\"3d\"}}");
        Page page = browser.tab(address, 1280);
        page.navigate("/#/walls/dragged");

        Locator plot = page.locator(".chart:has([aria-label='Heat flux over the history']) .u-over");
        plot.scrollIntoViewIfNeeded();
        BoundingBox box = plot.boundingBox();
        page.mouse().move(box.x + box.width * 2.5 / 8, box.y + 40);
        page.mouse().down();
        page.mouse().move(box.x + box.width * 4.5 / 8, box.y + 40, new Mouse.MoveOptions().setSteps(4));
        page.mouse().up();
        assertThat(page.locator("[name=from]")).hasValue(Pattern.compile("2026-01-17T1[12]"));
        assertThat(page.locator("[name=to]")).hasValue(Pattern.compile("2026-01-19T1[12]"));

        page.locator("[name=from]").fill("2026-01-16T00:00");
        page.locator("[name=to]").fill("2026-01-16T01:00");
        Download export = page.waitForDownload(() -> button(page, "Export CSV").click());
        assertEquals(1 + 7, Files.readAllLines(export.path()).size());

        button(page, "Exclude these").click();
        page.getByLabel("Note").fill(MARKUP);
        button(page, "Save").click();
        assertThat(page.locator("form.panel")).hasCount(0);
        assertEquals(parse("""
                {"name": "Kept", "settings": {"window": "3d", "exclude":
                  [{"from": "2031-01-04T10:00:00.000Z", "to": "2031-01-04T10:59:59.999Z", "note": "%s"}]}}""".formatted(MARKUP)), saved.get());

        // Neither a poll nor a new posterior reads the history again.
        eventually(() -> Collections.frequency(environment.history.asked, "dragged") == 3);
        environment.publish(Topic.POSTERIORS, "dragged", Samples.posterior("dragged", END, 2));
        assertThat(page.locator("[data-quantity=u] .value")).hasText("2.00");
        assertEquals(3, Collections.frequency(environment.history.asked, "dragged"));
    }

    @Test
    void theEditorKeepsAWhereTakesAnotherForAnotherSensorAndAsksWhatAPresetLeavesOpen() {
        String before = """
                {"schema": 1, "id": "radios", "settings": {}, "sensors": {
                  "t_int": {"name": "radio", "where": {"id": 11}}, "t_ext": {"name": "radio", "where": {"id": 87}}}}""";
        environment.history.readings.put("radios", Samples.readings(END, 1));
        environment.publish(Topic.WALLS, "radios", parse(before));
        awaitFound("/api/v1/walls/radios/summary");
        AtomicReference<JsonNode> saved = definition(before);
        Page page = browser.tab(address, 1280);
        page.navigate("/#/walls/radios/edit");

        page.getByText("Inside surface (t_int)").click();
        page.locator("[name='sensors.t_int.preset']").selectOption("home-assistant");
        assertThat(page.getByText("Which unit does Home Assistant show")).isVisible();
        page.locator("[name='sensors.t_int.unit']").selectOption("C");
        assertThat(page.getByText("Which unit does Home Assistant show")).hasCount(0);
        Locator where = page.locator("[name='sensors.t_int.where']");
        assertThat(where).hasValue("{\"id\":11}");
        where.fill("{\"id\": 12}");
        button(page, "Save").click();
        assertThat(page.locator(".offer")).containsText("has another sensor");
        assertThat(page.locator(".offer")).containsText("device from id=11 to id=12");
        button(page, "Save").click();
        assertThat(page.locator("h1")).hasText("radios");

        assertEquals(parse("{\"id\": 12}"), saved.get().at("/sensors/t_int/where"));
        assertEquals(parse("{\"id\": 87}"), saved.get().at("/sensors/t_ext/where"));
    }

    @Test
    void aChangedMappingBringsTheMatchingCorrectionInTheEditorAndOnTheWallsPage() {
        String before = """
                {"schema": 1, "id": "mapped", "sensors": {
                  "t_int": {"name": "probe"}, "q_int": {"name": "plate", "unit": "mV", "sensitivity": 60}},
                 "settings": {"changes": [{"time": "2026-01-01T00:00:00Z"}]}}""";
        environment.history.readings.put("mapped", Samples.readings(END, 1));
        environment.publish(Topic.WALLS, "mapped", parse(before));
        awaitFound("/api/v1/walls/mapped/summary");
        AtomicReference<JsonNode> saved = definition(before);
        Page page = browser.tab(address, 1280);
        page.navigate("/#/walls/mapped/edit");

        page.getByText("Inside surface (t_int)").click();
        page.locator("[name='sensors.t_int.unit']").selectOption("F");
        page.getByText("Inside flux (q_int)").click();
        page.locator("[name='sensors.q_int.sensitivity']").fill("48");
        page.locator("[name='sensors.q_int.sign']").selectOption("-1");
        button(page, "Save").click();
        assertThat(page.locator(".offer")).hasCount(2);
        assertEquals(parse(before), saved.get());
        button(page, "Save").click();
        assertThat(page.locator("h1")).hasText("mapped");

        JsonNode settings = saved.get().path("settings");
        assertEquals(parse(before).at("/settings/changes"), settings.path("changes"));
        // What was stored as 32 °C was 32 °F, and 212 was 100 °C.
        JsonNode probe = settings.at("/corrections/0");
        assertEquals(
                0, 32 * probe.path("scale").asDouble() + probe.path("offset").asDouble(), 1e-8);
        assertEquals(
                100, 212 * probe.path("scale").asDouble() + probe.path("offset").asDouble(), 1e-8);
        assertEquals(-1.25, settings.at("/corrections/1/scale").asDouble());
        assertEquals("2026-01-15T23:50:00Z", settings.at("/corrections/1/to").asText());

        // The next change is made by API.
        saved.set(parse(before.replace("60", "75")));
        environment.publish(Topic.WALLS, "mapped", saved.get());
        environment.history.uncorrected.put("mapped", Map.of(Channel.Q_INT, List.of(END)));
        eventually(() -> json("/api/v1/walls/mapped/history")
                        .at("/uncorrected/0/mappings")
                        .size()
                == 2);
        page.reload();
        assertThat(page.locator(".offer")).containsText("sensitivity from 60 to 75");
        assertThat(page.locator(".offer [name=scale]")).hasValue("0.8");
        page.getByLabel("The earlier readings were right").check();
        environment.history.uncorrected.remove("mapped");
        button(page, "Apply").click();
        assertThat(page.locator(".offer")).hasCount(0);
        assertEquals(parse("""
                [{"channel": "q_int", "to": "2026-01-15T00:00:00Z", "note": "Mapping: sensitivity from 60 to 75"}]"""), saved.get().at("/settings/corrections"));

        // After two changes with no answer, each conversion's readings get their own correction.
        saved.set(parse(before.replace("60", "100")));
        environment.publish(Topic.WALLS, "mapped", saved.get());
        Instant earlier = END.minusSeconds(86_400);
        environment.history.uncorrected.put("mapped", Map.of(Channel.Q_INT, List.of(earlier, END)));
        eventually(() -> json("/api/v1/walls/mapped/history")
                        .at("/uncorrected/0/mappings")
                        .size()
                == 3);
        page.reload();
        assertThat(page.locator(".offer [name=scale]")).hasValue("0.75");
        environment.history.uncorrected.put("mapped", Map.of(Channel.Q_INT, List.of(earlier)));
        Correction newer = new Correction(
                Channel.Q_INT, earlier.plusMillis(1), END, 0.75, null, "Mapping: sensitivity from 75 to 100");
        environment.history.amendments.put("mapped", new Amendments(List.of(newer), List.of(), List.of()));
        button(page, "Apply").click();
        assertThat(page.locator(".offer [name=scale]")).hasValue("0.6");
        assertEquals(Json.MAPPER.valueToTree(newer.from()), saved.get().at("/settings/corrections/0/from"));
    }

    @Test
    void inSummerAWallShowsItsLongRunASuspectedChangeAndAnAlertToAcknowledge() {
        ObjectNode event = Samples.summer("july", 1.25);
        event.putObject("suspected_change")
                .put("since", "2026-01-12T00:00:00Z")
                .put("change", -0.12)
                .put("probability", 0.87);
        environment.publish(Topic.POSTERIORS, "july", event);
        environment.publish(Topic.ALERTS, "july", Samples.alert("july", "sensor-suspect", "raised"));
        awaitFound("/api/v1/walls/july/posterior");
        Page page = browser.tab(address, 360);
        page.navigate("/#/walls/july");

        assertThat(page.locator("[data-quantity=u] .value")).hasText("1.25");
        assertThat(page.locator(".verdict")).containsText("U rests on 14 days of data since 1 Jan 2026");
        assertThat(page.locator(".suspicion")).containsText(Pattern.compile("may have fallen.*−12.%.*87.%"));
        assertThat(page.locator("main")).not().containsText("Heat loss");

        button(page, "Acknowledge").click();
        page.getByLabel("Note").fill(MARKUP);
        page.getByLabel("Note").press("Enter");
        assertThat(page.locator(".notice.plain"))
                .containsText(Pattern.compile("Shared sensor suspect.*Acknowledged on .*<img"));
        page.navigate("/#/?search=july");
        assertThat(page.locator(".walls tbody")).containsText("long run1.25");
        assertThat(page.locator(".walls tbody")).containsText("Shared sensor suspect · seen");
        assertThat(page.locator(".walls")).not().containsText("Heat loss");
    }

    @Test
    void theEstatesPagesLeadFromBuildingsToWhatToInsulateAndToTheOddOneOut() {
        String building = MARKUP + " 1/2 %";
        double[] values = {0.50, 0.52, 0.48, 0.51, 0.49, 1.5};
        for (int i = 0; i < values.length; i++) {
            measured("estate-" + i, building, 100.0, "..", values[i]);
        }
        environment.publish(Topic.POSTERIORS, "estate-0", Samples.retrofitted("estate-0", 2, 0.5));
        Page page = browser.tab(address, 360);
        page.navigate("/");

        page.locator("#estate").click();
        page.getByText(building).click();
        assertThat(page.locator("h1")).hasText(building);
        assertThat(page.locator("[data-figure='Heat loss'] .figure")).hasText("400W/K");
        assertThat(page.locator("[data-figure='Cost a year'] .figure")).hasText("2,400€");
        assertThat(page.locator("main")).containsText("Ventilation");
        assertThat(page.locator("main")).not().containsText("Carbon");
        assertEquals(360, page.evaluate("document.documentElement.scrollWidth"));
        Page report = page.waitForPopup(() -> page.locator("[data-key=report]").click());
        assertThat(report.locator("h1")).containsText(MARKUP);
        assertThat(report.locator("tbody").last().locator("tr").first()).containsText("estate-5");
        report.close();

        page.locator("[data-key=savings]").click();
        page.locator("[name=target]").fill("1");
        page.locator("[name=target]").press("Enter");
        assertThat(page.locator(".walls tbody tr").first()).containsText(Pattern.compile("estate-5.*over 99.%50.0"));
        assertThat(page.locator(".walls tbody tr").last()).containsText("under 1");

        page.getByText("Constructions").click();
        page.locator("a[data-key='..']").click();
        assertThat(page.locator("[data-figure='Typical U'] .value")).hasText("0.500");
        assertThat(page.locator(".notice.warn")).containsText(Pattern.compile("estate-5 has a U 200.% above"));

        page.getByText("estate-0").click();
        assertThat(page.locator(".changes")).containsText("<b>Lined");
        assertThat(page.locator(".changes")).containsText("150 W/K");
        assertThat(page.locator("main img")).hasCount(0);
        assertEquals(360, page.evaluate("document.documentElement.scrollWidth"));
    }

    /** Has the stand-in for ingest-service keep one definition. */
    private AtomicReference<JsonNode> definition(String first) {
        AtomicReference<JsonNode> stored = new AtomicReference<>(parse(first));
        environment.ingest = exchange -> {
            if (exchange.getRequestMethod().equals("PUT")) {
                stored.set(parse(new String(exchange.getRequestBody().readAllBytes(), StandardCharsets.UTF_8)));
            }
            boolean sensors = exchange.getRequestURI().getPath().endsWith("/sensors");
            DashboardEnvironment.reply(
                    exchange,
                    200,
                    sensors
                            ? "{\"items\":[],\"truncated\":false}"
                            : stored.get().toString());
        };
        return stored;
    }

    private static Locator button(Page page, String name) {
        return page.getByRole(AriaRole.BUTTON, new Page.GetByRoleOptions().setName(name));
    }
}
