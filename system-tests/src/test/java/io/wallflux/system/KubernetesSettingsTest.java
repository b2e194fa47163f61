package io.wallflux.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.sun.net.httpserver.HttpServer;
import io.wallflux.events.Topic;
import io.wallflux.events.Topics;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AlterConfigOp;
import org.apache.kafka.clients.admin.AlterConfigOp.OpType;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.clients.admin.GroupListing;
import org.apache.kafka.common.config.ConfigResource;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** The services as k8s/ sets them up: TLS and SASL to Kafka, each under its own ACLs, and tokens on every route. */
class KubernetesSettingsTest {
    private static final String READ = "read-secret-0123456789";
    private static final String WRITE = "write-secret-0123456789";
    private static final String ADMIN = "admin-secret-0123456789";
    private static final String WRONG = "wrong-secret-0123456789";
    private static final List<String> WEAKEST_FIRST = List.of(READ, WRITE, ADMIN);

    private static final String URL_TOKEN = "a-token-in-the-webhooks-url";
    private static final Queue<String> POSTED = new ConcurrentLinkedQueue<>();

    private static List<JsonNode> objects;
    private static SecureBroker broker;
    private static Deployment deployment;
    private static HttpServer webhook;

    @BeforeAll
    static void start() throws Exception {
        objects = Manifests.kubernetes();
        Path directory = Program.newDirectory("k8s");
        broker = new SecureBroker(directory, objects);
        try (Admin admin = broker.admin()) {
            AlterConfigOp shorten = new AlterConfigOp(new ConfigEntry("retention.ms", "86400000"), OpType.SET);
            admin.incrementalAlterConfigs(
                            Map.of(new ConfigResource(ConfigResource.Type.TOPIC, "wallflux.alerts"), List.of(shorten)))
                    .all()
                    .get();
        }
        Map<String, String> secrets = new HashMap<>(
                Map.of("wallflux-tokens/read", READ, "wallflux-tokens/write", WRITE, "wallflux-tokens/admin", ADMIN));
        webhook = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        webhook.createContext("/" + URL_TOKEN, exchange -> {
            POSTED.add(new String(exchange.getRequestBody().readAllBytes(), StandardCharsets.UTF_8));
            exchange.sendResponseHeaders(204, -1);
            exchange.close();
        });
        webhook.start();
        secrets.put(
                "wallflux-destinations/WALLFLUX_NOTIFY_WEBHOOK_URL",
                "http://127.0.0.1:" + webhook.getAddress().getPort() + "/" + URL_TOKEN);
        Map<String, Map<String, String>> environments = new HashMap<>();
        for (String service : Deployment.SERVICES) {
            String name = "wallflux-" + service;
            secrets.put(name + "/sasl.jaas.config", SecureBroker.jaas(name));
            environments.put(service, Manifests.podEnvironment(objects, name, secrets));
        }
        deployment = new Deployment(
                directory,
                environments,
                "wallflux-",
                Map.of(
                        "kafka-kafka-bootstrap:9093",
                        "127.0.0.1:" + broker.port,
                        "/etc/kafka-ca/ca.crt",
                        broker.certificate.toString()));
        deployment.awaitReady();
    }

    @AfterAll
    static void stop() {
        if (deployment != null) {
            deployment.close();
        }
        if (webhook != null) {
            webhook.stop(0);
        }
        if (broker != null) {
            broker.close();
        }
    }

    @AfterEach
    void noLogHoldsASecretOrAnError() {
        assertThat(deployment.logs())
                .doesNotContain(
                        READ,
                        WRITE,
                        ADMIN,
                        WRONG,
                        URL_TOKEN,
                        SecureBroker.PASSWORD,
                        " ERROR ",
                        "AuthorizationException");
    }

    @Test
    void aFileBecomesAPosteriorAndItsAlertReachesTheWebhook() {
        deployment.assertTheTwinGetsItsPosterior(WRITE);

        await().atMost(Program.PATIENCE)
                .untilAsserted(() -> assertThat(POSTED)
                        .map(Api::parse)
                        .map(alert -> alert.path("wall").asText() + " "
                                + alert.path("kind").asText())
                        .contains("twin converged"));
        Service notify = deployment.services.get("notify");
        assertThat(notify.program.toString()).contains("Messages to webhook are unsigned");
        assertThat(notify.api.bearer(READ).get("/q/metrics").body()
                        + notify.api.get("/q/health").body())
                .contains("wallflux_notifications_total")
                .doesNotContain(URL_TOKEN);
    }

    @Test
    void theAclsLetEachServiceWarnOfATopicThatKeepsTooLittle() {
        await().atMost(Program.PATIENCE)
                .untilAsserted(() -> assertThat(deployment.services)
                        .allSatisfy((name, service) -> assertThat(service.program.toString())
                                .contains("wallflux.alerts has retention.ms=86400000")));
    }

    @Test
    void theAclsLetEachServiceReadItsTopicAndReject() {
        List<Topic> inputs = List.of(Topic.SENSORS, Topic.READINGS, Topic.WINDOWS, Topic.FITS);
        try (TopicWriter writer = new TopicWriter(broker.backDoor());
                TopicReader rejected =
                        new TopicReader(Map.of("bootstrap.servers", broker.backDoor()), Topic.REJECTED)) {
            inputs.forEach(topic -> writer.write(topic, "unreadable", List.of(new byte[] {-1})));

            await().pollInSameThread()
                    .atMost(Program.PATIENCE)
                    .untilAsserted(() -> assertThat(rejected.all())
                            .extracting(record ->
                                    TopicReader.json(record).get("source").asText())
                            .containsAll(
                                    inputs.stream().map(Topics.DEFAULT::name).toList()));
        }
    }

    @Test
    void theProbesAnswerWithNoTokenAndTheScalersGroupExists() throws Exception {
        deployment.services.forEach((name, service) -> {
            JsonNode container =
                    Manifests.named(objects, "StatefulSet", "wallflux-" + name).at("/spec/template/spec/containers/0");
            for (String probe : List.of("startupProbe", "livenessProbe", "readinessProbe")) {
                assertThat(service.api
                                .get(container.at("/" + probe + "/httpGet/path").asText())
                                .status())
                        .as(name + " " + probe)
                        .isEqualTo(200);
            }
        });
        try (Admin admin = broker.admin()) {
            assertThat(admin.listGroups().all().get())
                    .extracting(GroupListing::groupId)
                    .contains(Manifests.named(objects, "ScaledObject", "wallflux-inference")
                            .at("/spec/triggers/0/metadata/consumerGroup")
                            .asText());
        }
    }

    /** On every service, so that a forwarded route is tried both through the dashboard and at its owner. */
    @Test
    void everyRouteRefusesNoTokenAWrongOneAndTooWeakARole() {
        JsonNode paths = deployment
                .api()
                .bearer(READ)
                .get("/q/openapi?format=json")
                .json()
                .get("paths");
        List<String> routes = new ArrayList<>(List.of("GET /q/metrics", "GET /q/openapi"));
        paths.properties()
                .forEach(path -> path.getValue().fieldNames().forEachRemaining(method -> {
                    if (Set.of("get", "head", "post", "put", "delete").contains(method)) {
                        routes.add(method.toUpperCase(Locale.ROOT) + " "
                                + path.getKey().replaceAll("\\{\\w+}", "walked"));
                    }
                }));
        assertThat(routes)
                .contains(
                        "DELETE /api/v1/walls/walked",
                        "POST /write",
                        "POST /api/v1/plans",
                        "GET /api/v1/walls",
                        "GET /api/v1/definitions.csv",
                        "POST /api/v1/walls/walked/acknowledgements",
                        "GET /api/v1/walls/walked/analysis");

        routes.removeIf(route -> route.contains("/q/health"));
        deployment.services.forEach((name, service) -> routes.forEach(route -> walk(name, service.api, route)));
    }

    @Test
    void aPathInDisguiseIsStillGuarded() {
        for (String path : List.of(
                "/assets/../api/v1/walls",
                "/q/health/../metrics",
                "/assets/%2e%2e/api/v1/walls",
                "/api;x/v1/walls",
                "/api//v1/walls")) {
            Api.Reply reply = deployment.api().get(deployment.api().address() + path);

            assertThat(reply.status()).as(path).isEqualTo(401);
        }
        for (String path : List.of("/api;x/v1/definitions", "/api//v1/definitions.csv", "/api/v1/%64efinitions")) {
            Api.Reply reply =
                    deployment.api().bearer(WRITE).get(deployment.api().address() + path);

            assertThat(reply.status()).as(path).isEqualTo(403);
        }
        assertThat(deployment.api().get("/").status()).isEqualTo(200);
    }

    @Test
    void tokensAreTakenAsInfluxDbsClientsSendThem() {
        Api api = deployment.api().with("Content-Type", "text/plain");
        String line = "wall,wall=influx t_int=20 1700000000000000000";
        String basic = Base64.getEncoder().encodeToString(("anyone:" + WRITE).getBytes(StandardCharsets.UTF_8));

        assertThat(List.of(
                        api.with("Authorization", "Token " + WRITE).send("POST", "/api/v2/write?org=o&bucket=b", line),
                        api.with("Authorization", "Token anyone:" + WRITE).send("POST", "/write?db=d", line),
                        api.with("Authorization", "Basic " + basic).send("POST", "/write?db=d", line),
                        api.send("POST", "/write?db=d&u=anyone&p=" + WRITE, line)))
                .extracting(Api.Reply::status)
                .containsOnly(204);
        assertThat(api.send("POST", "/write?db=d&u=anyone&p=" + WRONG, line).status())
                .isEqualTo(401);
        assertThat(api.with("Authorization", "Basic !")
                        .send("POST", "/write", line)
                        .status())
                .isEqualTo(401);
    }

    private static void walk(String service, Api api, String route) {
        String method = route.substring(0, route.indexOf(' '));
        String path = route.substring(route.indexOf(' ') + 1);
        String body = method.startsWith("P") ? "[]" : null;
        int needed = method.equals("PUT") || method.equals("DELETE") || path.startsWith("/api/v1/definitions")
                ? 2
                : method.equals("POST") && !path.endsWith("/plans") ? 1 : 0;
        Map<Api, Integer> refusals = new HashMap<>(Map.of(api, 401, api.bearer(WRONG), 401));
        WEAKEST_FIRST.subList(0, needed).forEach(weak -> refusals.put(api.bearer(weak), 403));

        refusals.forEach((caller, status) -> {
            Api.Reply reply = caller.send(method, path, body);
            assertThat(reply.status())
                    .as("%s on %s with %s", route, service, caller.headers())
                    .isEqualTo(status);
            assertThat(reply.header("Content-Type")).isEqualTo("application/problem+json");
            assertThat(reply.toString()).doesNotContain(READ, WRITE, WRONG);
        });
        assertThat(api.bearer(WEAKEST_FIRST.get(needed)).statusOf(method, path, body))
                .as("%s on %s", route, service)
                .isBetween(200, 499)
                .isNotIn(401, 403);
    }
}
