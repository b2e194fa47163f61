package io.wallflux.dashboard;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static io.wallflux.dashboard.Samples.END;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.microsoft.playwright.Download;
import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.Route;
import com.microsoft.playwright.options.AriaRole;
import io.quarkus.test.junit.QuarkusTest;
import io.wallflux.events.Topic;
import io.wallflux.testing.Chromium;
import io.wallflux.testing.TestFiles;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.concurrent.atomic.AtomicReference;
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

    private static Locator button(Page page, String name) {
        return page.getByRole(AriaRole.BUTTON, new Page.GetByRoleOptions().setName(name));
    }
}
