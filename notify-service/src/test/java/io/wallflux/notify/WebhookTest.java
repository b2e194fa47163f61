package io.wallflux.notify;

import static io.wallflux.notify.TestSystem.eventually;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.wallflux.broker.FreePorts;
import io.wallflux.events.Json;
import io.wallflux.events.Topic;
import io.wallflux.notify.WebhookReceiver.Request;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.Instant;
import java.util.Base64;
import java.util.List;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Delivery as a whole, on a real broker, with a webhook as the destination. */
class WebhookTest {
    private final TestSystem system = new TestSystem();
    private WebhookReceiver receiver;

    @BeforeEach
    void listen() throws IOException {
        receiver = new WebhookReceiver(false);
    }

    @AfterEach
    void stop() {
        system.close();
        receiver.close();
        assertThat(TestSystem.LOG).noneMatch(line -> line.contains(WebhookReceiver.TOKEN));
    }

    private void start() {
        system.start("WEBHOOK_URL=" + receiver.url());
    }

    @Test
    void withOnlyAUrlTheEventArrivesWithItsWallsNameAndBuilding() throws IOException {
        start();
        system.define("block-a.north", "Nörth \"wall\"", "Block A");
        system.write(Topic.ALERTS, "block-a.north", TestSystem.frozen("alert"));

        receiver.awaitWalls(1);

        Request request = receiver.requests.get(0);
        ObjectNode expected = Json.read(TestSystem.frozen("alert"), ObjectNode.class)
                .put("type", "alert")
                .put("id", request.id())
                .put("name", "Nörth \"wall\"")
                .put("building", "Block A");
        assertThat(request.body()).isEqualTo(expected);
        assertThat(request.headers().getFirst("Content-Type")).isEqualTo("application/json");
        assertThat(Long.parseLong(request.headers().getFirst("webhook-timestamp")))
                .isCloseTo(Instant.now().getEpochSecond(), within(300L));
        assertThat(request.headers().getFirst("webhook-signature")).isNull();
        assertThat(TestSystem.LOG).anyMatch(line -> line.contains("Messages to webhook are unsigned"));
    }

    @Test
    void overTlsItIsSignedAndGoesOnlyToAServerThatIsTrusted() throws Exception {
        byte[] key = "thirty-two bytes of a secret key".getBytes(StandardCharsets.UTF_8);
        try (WebhookReceiver secure = new WebhookReceiver(true)) {
            system.start(
                    "WEBHOOK_URL=" + secure.url(),
                    "WEBHOOK_CA=" + TestCertificate.PEM,
                    "WEBHOOK_SECRET=whsec_" + Base64.getEncoder().encodeToString(key),
                    "WEBHOOK_AUTHORIZATION=Bearer a$b",
                    "WEBHOOK_UNTRUSTED_URL=" + secure.url());
            system.raise("a", "converged");

            eventually().until(() -> system.count("webhook-untrusted", "failed") > 0);
            assertThat(secure.awaitWalls(1)).containsExactly("a");

            Request request = secure.requests.get(0);
            Mac mac = Mac.getInstance("HmacSHA256");
            mac.init(new SecretKeySpec(key, "HmacSHA256"));
            mac.update((request.id() + "." + request.headers().getFirst("webhook-timestamp") + ".")
                    .getBytes(StandardCharsets.UTF_8));
            assertThat(request.headers().getFirst("webhook-signature"))
                    .isEqualTo("v1," + Base64.getEncoder().encodeToString(mac.doFinal(request.bytes())));
            assertThat(request.headers().getFirst("Authorization")).isEqualTo("Bearer a$b");
        }
    }

    @Test
    void aNewDestinationSkipsOldAlertsAndARestartNeitherRepeatsNorMisses() {
        long lastYear = Instant.now().minus(Duration.ofDays(365)).toEpochMilli();
        system.commit(List.of(new ProducerRecord<>(
                system.topics.name(Topic.ALERTS), null, lastYear, "old", TestSystem.alert("old", "converged"))));
        system.raise("just-before", "converged");
        start();
        receiver.awaitWalls(1);
        // Once the next is tried, the first has been committed.
        receiver.answer = body -> 503;
        system.raise("in-flight", "converged");
        eventually().until(() -> receiver.requests.size() > 1);
        system.stop();

        system.commit(List.of(new ProducerRecord<>(
                system.topics.name(Topic.ALERTS),
                null,
                lastYear,
                "meanwhile",
                TestSystem.alert("meanwhile", "converged"))));
        receiver.answer = body -> 204;
        start();

        assertThat(receiver.awaitWalls(3)).containsExactly("just-before", "in-flight", "meanwhile");
        assertThat(receiver.accepted().get(1).id())
                .isEqualTo(receiver.requests.get(1).id());
    }

    @Test
    void anOutageGivesDigestsThatKeepTheirIdsOverARestart() {
        system.silence("early", 300);
        receiver.answer = body -> 500;
        start();
        eventually().until(() -> !receiver.requests.isEmpty());
        system.stop();
        system.silence("late", 2500);
        receiver.answer = body -> 204;

        start();

        assertThat(receiver.awaitWalls(2800)).hasSize(2800).doesNotHaveDuplicates();
        Request before = receiver.requests.get(0);
        assertThat(receiver.accepted().get(0).id()).isEqualTo(before.id());
        assertThat(receiver.accepted().get(0).body()).isEqualTo(before.body());
        assertThat(before.body().get("type").asText()).isEqualTo("digest");
        assertThat(before.body().at("/alerts/0/message").asText()).isEqualTo("It happened.");
        assertThat(receiver.accepted())
                .hasSizeLessThan(10)
                .allMatch(request -> request.body().get("count").asInt() <= 1000);
        assertThat(receiver.accepted()).map(Request::id).doesNotHaveDuplicates();
    }

    @Test
    void aDigestThatIsTooLargeIsSentInParts() {
        receiver.answer = body -> body.path("count").asInt() > 30 ? 413 : 204;
        system.silence("w", 100);
        start();

        assertThat(receiver.awaitWalls(100)).hasSize(100).doesNotHaveDuplicates();
        assertThat(system.count("webhook", "abandoned")).isZero();
    }

    @Test
    void receiversThatAreDeadSilentOrMovedDelayNoOtherAndLoseNothing() throws IOException {
        try (WebhookReceiver silent = new WebhookReceiver(false);
                WebhookReceiver moved = new WebhookReceiver(false)) {
            silent.answer = body -> WebhookReceiver.SILENCE;
            moved.answer = body -> 307;
            system.start(
                    "WEBHOOK_URL=" + receiver.url(),
                    "WEBHOOK_DEAD_URL=http://127.0.0.1:" + FreePorts.next() + "/" + WebhookReceiver.TOKEN,
                    "WEBHOOK_SILENT_URL=" + silent.url(),
                    "WEBHOOK_MOVED_URL=" + moved.url());
            system.raise("a", "converged");
            eventually().until(() -> !silent.requests.isEmpty() && system.count("webhook-dead", "failed") > 0);
            system.raise("b", "converged");

            assertThat(receiver.awaitWalls(2)).containsExactly("a", "b");
            eventually().until(() -> moved.requests.size() >= 3);
            moved.answer = body -> 204;

            assertThat(moved.awaitWalls(2)).containsExactly("a", "b");
            assertThat(moved.requests).map(Request::path).containsOnly("/hook");
            assertThat(system.meters
                            .get("wallflux.notify.failing.seconds")
                            .tag("destination", "webhook-dead")
                            .gauge()
                            .value())
                    .isPositive();
        }
    }

    @Test
    void neitherARefusedMessageNorAnUnreadableRecordHoldsBackTheRest() {
        receiver.answer = body -> body.get("kind").asText().equals("sensor-stuck") ? 422 : 204;
        system.raise("a", "sensor-stuck");
        system.write(Topic.ALERTS, "a", new byte[] {-1, '{'});
        system.write(Topic.ALERTS, "a", null);
        system.write(Topic.ALERTS, "a", TestSystem.alert("a/#", "converged"));
        system.write(Topic.WALLS, "a", new byte[] {-1});
        system.raise("a", "converged");
        system.raise("a", "converged");
        start();

        assertThat(receiver.awaitWalls(2)).containsExactly("a", "a");
        assertThat(receiver.accepted())
                .as("an alert that is raised again is a new one")
                .map(Request::id)
                .doesNotHaveDuplicates();
        assertThat(system.count("webhook", "abandoned")).isEqualTo(1);
        assertThat(TestSystem.LOG)
                .anyMatch(line -> line.contains(
                        "Gave up the message " + receiver.requests.get(0).id()));
    }

    @Test
    void filtersGoByKindAndBuildingAlsoForAWallThatWasDeleted() {
        system.define("a-other", null, "Block B");
        system.define("b-deleted", null, "Hall, east");
        system.define("c-school", null, "School");
        system.write(Topic.WALLS, "b-deleted", null);
        system.raise("a-other", "sensor-stuck");
        system.raise("a-undefined", "sensor-stuck");
        system.raise("b-deleted", "sensor-stuck");
        system.raise("c-school", "converged");
        system.raise("c-school", "sensor-silent");

        system.start(
                "WEBHOOK_URL=" + receiver.url(),
                "WEBHOOK_KINDS=sensor-stuck, sensor-silent",
                "WEBHOOK_BUILDINGS=School,Hall\\, east");

        assertThat(receiver.awaitWalls(2)).containsExactlyInAnyOrder("b-deleted", "c-school");
        assertThat(receiver.requests)
                .noneMatch(request -> request.body().get("kind").asText().equals("converged"));
    }
}
