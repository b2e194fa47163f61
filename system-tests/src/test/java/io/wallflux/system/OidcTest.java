package io.wallflux.system;

import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Page;
import com.microsoft.playwright.assertions.PlaywrightAssertions;
import com.microsoft.playwright.options.Cookie;
import io.wallflux.testing.Chromium;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** People log in by OIDC while a building's system writes with its token. It runs under a topic prefix of its own. */
class OidcTest {
    private static final String SCHOOL = "school-secret-0123456789";
    private static final String READING = "{\"time\":\"2025-01-01T00:00:00Z\",\"t_int\":20}";

    private static OidcProvider provider;
    private static Service ingest;
    private static Service dashboard;

    @BeforeAll
    static void start() throws Exception {
        provider = new OidcProvider();
        Path directory = Program.newDirectory("oidc");
        Map<String, String> settings = new HashMap<>(Map.of(
                "KAFKA_BOOTSTRAP_SERVERS", RunningSystem.shared().kafka,
                "WALLFLUX_TOPIC_PREFIX", "oidc",
                "WALLFLUX_PARTITIONS", "1",
                "WALLFLUX_ACCESS_OIDC_URL", provider.url,
                "QUARKUS_OIDC_CREDENTIALS_SECRET", "a-client-secret-of-32-characters-or-more",
                "WALLFLUX_ACCESS_TOKENS_SCHOOL_SECRET", SCHOOL,
                "WALLFLUX_ACCESS_TOKENS_SCHOOL_ROLE", "write",
                "WALLFLUX_ACCESS_TOKENS_SCHOOL_BUILDING", "School"));
        // The tests call from 127.0.0.1, which is a proxy to the dashboard and a stranger to ingest.
        settings.put("WALLFLUX_ACCESS_PROXIES", "127.0.0.2");
        ingest = new Service("ingest", directory, settings);
        settings.put("WALLFLUX_ACCESS_PROXIES", "127.0.0.2,127.0.0.0/31");
        settings.put("WALLFLUX_INGEST_URL", ingest.api.address().toString());
        dashboard = new Service("dashboard", directory, settings);
        ingest.awaitReady();
        dashboard.awaitReady();
    }

    @AfterAll
    static void stop() {
        dashboard.close();
        ingest.close();
        provider.close();
    }

    @BeforeEach
    void resetProvider() {
        provider.reset();
    }

    @Test
    void behindTheProxyEveryLinkUsesOneHttpsAddressAndComesBack() {
        Api proxied = viaProxy(dashboard);
        for (String link : List.of("/", "/api/v1/walls?building=North%20School&limit=5", "/api/v1/walls/gym/report")) {
            assertThat(redirectUri(proxied.get(link))).isEqualTo("https://walls.example:8443/");

            Api.Reply back = logIn(proxied, link, "code=any");

            assertThat(back.header("Location")).isEqualTo("https://walls.example:8443" + link);
            assertThat(back.headers().get("set-cookie"))
                    .filteredOn(cookie -> cookie.startsWith("q_session"))
                    .isNotEmpty()
                    .allMatch(cookie -> cookie.contains("; Secure"));
            assertThat(proxied.with("Cookie", cookies(back))
                            .with("Accept", "*/*")
                            .with("Origin", "https://walls.example:8443")
                            .send("POST", "/api/v1/walls/proxied/readings", READING)
                            .status())
                    .isEqualTo(202);
        }
    }

    @Test
    void theForwardedHeadersOfAnyoneElseAreIgnoredAndTheLogSaysSo() {
        assertThat(redirectUri(viaProxy(ingest).get("/api/v1/sensors"))).isEqualTo(ingest.api.address() + "/");
        assertThat(ingest.program.toString()).contains("headers from 127.0.0.1 are ignored", "WALLFLUX_ACCESS_PROXIES");
    }

    @Test
    void aServiceWithNoAccessConfiguredRefusesToServeAProxy() {
        try (Service open =
                new Service("design", Program.newDirectory("proxy"), Map.of("WALLFLUX_ACCESS_PROXIES", "127.0.0.1"))) {
            assertThat(open.program.finish().toString()).contains("Refusing to serve a proxy");
        }
    }

    @Test
    void aLinkToOneOfTheDashboardsPagesSurvivesTheLoginAlsoAfterASessionHasEnded() {
        String link = dashboard.api.address() + "/#/?search=North+School&status=converged";
        try (Chromium chromium = new Chromium()) {
            Page tab = chromium.tab(dashboard.api.address(), 1000);
            for (int visit = 0; visit < 2; visit++) {
                tab.navigate(link);
                tab.getByText("Log in").click();

                PlaywrightAssertions.assertThat(tab.locator("nav[aria-label=Pages]"))
                        .isVisible();
                assertThat(tab.url()).isEqualTo(link);

                tab.navigate("about:blank");
                List<Cookie> cookies = tab.context().cookies();
                cookies.forEach(cookie -> cookie.value = "unreadable");
                tab.context().addCookies(cookies);
            }
        }
    }

    @Test
    void theWayBackToAPageLeadsNowhereElse() {
        Api reader = dashboard.api.bearer(provider.token("wallflux", "read", 600));

        assertThat(reader.get("/login?page=%23%2Fplan").header("Location")).isEqualTo("/#/plan");
        for (String page : List.of("%2Felsewhere.example", "%23%0D%0AX:%20y", "")) {
            assertThat(reader.get("/login?page=" + page).header("Location")).isEqualTo("/");
        }
    }

    @Test
    void aTokenAsKeycloakIssuesItIsTakenFromOurClientAlone() {
        provider.accessToken = provider.keycloakToken("wallflux", "write");
        Api session = dashboard.api.with("Cookie", cookies(logIn(browser(dashboard), "/", "code=any")));

        assertThat(session.send("POST", "/api/v1/walls/keycloak/readings", READING)
                        .status())
                .isEqualTo(202);
        assertThat(fleet(provider.keycloakToken("wallflux", "read"))).isEqualTo(200);
        assertThat(fleet(provider.keycloakToken("payroll", "admin"))).isEqualTo(401);
    }

    @Test
    void aPersonWhoIsNotLetInReadsWhy() {
        Api browser = browser(dashboard);
        assertPage(
                logIn(browser, "/", "error=access_denied&error_description=%3Cb%3ENo"), 401, "access_denied. &lt;b>No");
        assertPage(browser.get("/?code=any&state=forgotten"), 401, "took too long");

        provider.accessToken = provider.keycloakToken("payroll", "admin");
        assertPage(logIn(browser, "/", "code=any"), 401, "for another client");

        provider.accessToken = provider.keycloakToken("wallflux", "staff");
        assertPage(
                browser.with("Cookie", cookies(logIn(browser, "/", "code=any"))).get("/"), 403, "the role 'read'");
    }

    @Test
    void aProgramThatIsRefusedReadsWhyAndNotItsToken() {
        String good = provider.token("wallflux", "admin", 600);
        String other = provider.token("wallflux", "read", 600);
        Map<String, String> reasons = Map.of(
                provider.token("payroll", "admin", 600),
                "for another client",
                provider.token("wallflux", "admin", -600),
                "has expired",
                good.substring(0, good.lastIndexOf('.')) + other.substring(other.lastIndexOf('.')),
                "signed by",
                "a-mistyped-secret-0123456789",
                "needs a valid token");

        reasons.forEach((token, reason) -> {
            Api.Reply reply = dashboard.api.bearer(token).get("/api/v1/walls");
            assertThat(reply.status()).isEqualTo(401);
            assertThat(reply.header("WWW-Authenticate")).startsWith("Bearer");
            assertThat(reply.header("Content-Type")).isEqualTo("application/problem+json");
            assertThat(reply.body()).contains(reason).doesNotContain(token);
        });
    }

    @Test
    void aBrowserIsSentToLogInAndItsSessionReachesForwardedRoutes() {
        Api browser = browser(dashboard);
        assertThat(browser.get("/").header("Location"))
                .startsWith(provider.url + "/login?")
                .contains("code_challenge=");

        Api session = dashboard.api.with("Cookie", cookies(logIn(browser, "/", "code=any")));

        assertThat(session.get("/api/v1/walls").status()).isEqualTo(200);
        assertThat(session.send("POST", "/api/v1/walls/by-session/readings", READING)
                        .status())
                .isEqualTo(202);
        assertThat(session.send("DELETE", "/api/v1/walls/by-session", null).status())
                .isEqualTo(403);
        assertThat(session.with("Origin", "https://elsewhere.example")
                        .send("POST", "/api/v1/walls/by-session/readings", READING)
                        .status())
                .isEqualTo(403);
    }

    @Test
    void onlyALiveTokenForWallfluxWithARoleIsTaken() throws Exception {
        assertThat(fleet(provider.token("wallflux", "read", 600))).isEqualTo(200);
        assertThat(fleet(provider.token("wallflux", "staff", 600))).isEqualTo(403);
        assertThat(fleet(provider.token("payroll", "admin", 600))).isEqualTo(401);
        assertThat(fleet(provider.token("wallflux", "admin", -600))).isEqualTo(401);
        try (OidcProvider other = new OidcProvider()) {
            assertThat(fleet(other.token("wallflux", "admin", 600))).isEqualTo(401);
        }
        assertThat(dashboard.api.get("/api/v1/walls").status()).isEqualTo(401);
    }

    @Test
    void aTokenThatOnlyTheProviderCouldVouchForIsRefusedAndNotSentThere() {
        Api admin = dashboard.api.bearer(provider.token("wallflux", "admin", 600));
        assertThat(admin.send("PUT", "/api/v1/walls/kept", "{}").status()).isEqualTo(201);

        for (Service service : List.of(dashboard, ingest)) {
            for (String token : List.of("opaque-token-of-other-app", SCHOOL + "x", provider.tokenOfUnknownKey())) {
                assertThat(service.api
                                .bearer(token)
                                .send("DELETE", "/api/v1/walls/kept", null)
                                .status())
                        .isEqualTo(401);
            }
        }

        assertThat(ingest.api
                        .bearer(provider.token("wallflux", "read", 600))
                        .get("/api/v1/walls/kept")
                        .status())
                .isEqualTo(200);
        assertThat(provider.introspections).hasValue(0);
    }

    @Test
    void aBuildingsTokenWritesToItsOwnWallsAndDoesNothingElse() {
        Api admin = dashboard.api.bearer(provider.token("wallflux", "admin", 600));
        assertThat(admin.send("PUT", "/api/v1/walls/gym", "{\"building\":\"School\"}")
                        .status())
                .isEqualTo(201);
        assertThat(admin.send("PUT", "/api/v1/walls/vault", "{\"building\":\"Bank\"}")
                        .status())
                .isEqualTo(201);
        Api school = dashboard.api.bearer(SCHOOL);

        assertThat(school.send("POST", "/api/v1/walls/gym/readings", READING).status())
                .isEqualTo(202);
        assertThat(school.send("POST", "/api/v1/walls/vault/readings", READING).status())
                .isEqualTo(403);
        assertThat(school.send("PUT", "/api/v1/walls/vault", "{\"building\":\"School\"}")
                        .status())
                .isEqualTo(403);
        assertThat(fleet(SCHOOL)).isEqualTo(403);
    }

    private static Api browser(Service service) {
        return service.api.with("Accept", "text/html");
    }

    private static Api viaProxy(Service service) {
        return browser(service).with("X-Forwarded-Proto", "https").with("X-Forwarded-Host", "walls.example:8443");
    }

    private static String redirectUri(Api.Reply redirect) {
        return OidcProvider.parameter(redirect.header("Location"), "redirect_uri");
    }

    /** Asks for a link, and returns the reply to coming back from the provider with its answer. */
    private static Api.Reply logIn(Api browser, String link, String answer) {
        Api.Reply redirect = browser.get(link);
        String state = OidcProvider.parameter(redirect.header("Location"), "state");
        return browser.with("Cookie", cookies(redirect)).get("/?" + answer + "&state=" + state);
    }

    private static void assertPage(Api.Reply reply, int status, String text) {
        assertThat(reply.status()).isEqualTo(status);
        assertThat(reply.header("Content-Type")).startsWith("text/html");
        assertThat(reply.body()).contains(text);
    }

    private static int fleet(String token) {
        return dashboard.api.bearer(token).get("/api/v1/walls").status();
    }

    private static String cookies(Api.Reply reply) {
        return reply.headers().getOrDefault("set-cookie", List.of()).stream()
                .map(cookie -> cookie.replaceFirst(";.*", ""))
                .filter(cookie -> !cookie.endsWith("="))
                .collect(Collectors.joining("; "));
    }
}
