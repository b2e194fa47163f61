package io.wallflux.system;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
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
        ingest = new Service("ingest", directory, settings);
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

    @Test
    void aBrowserIsSentToLogInAndItsSessionReachesForwardedRoutes() {
        Api browser = dashboard.api.with("Accept", "text/html");
        Api.Reply redirect = browser.get("/");
        assertThat(redirect.header("Location"))
                .startsWith(provider.url + "/login?")
                .contains("code_challenge=");
        String state = redirect.header("Location").replaceFirst(".*[?&]state=([^&]+).*", "$1");

        Api session = dashboard.api.with(
                "Cookie", cookies(browser.with("Cookie", cookies(redirect)).get("/?code=any&state=" + state)));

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
