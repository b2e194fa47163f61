package io.wallflux.ingest;

import static org.assertj.core.api.Assertions.assertThat;

import io.quarkus.test.junit.QuarkusTest;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Stops the broker that the other tests share, and leaves the service working again. */
@QuarkusTest
class OutageTest extends ServiceTest {
    /** At QoS 1, since what other tests publish at QoS 0 is never acknowledged. */
    private static final String SENT = "Sending PUBLISH to wallflux-ingest (d0, q1";

    private static final String ACKNOWLEDGED = "Received PUBACK from wallflux-ingest";

    @Test
    void nothingIsAcknowledgedWhileKafkaIsAwayAndAllGoesOnAfterwards() throws Exception {
        Shell.require("mosquitto", "mosquitto_pub");
        String wall = "/api/v1/walls/outage";
        String reading = "{'time':'" + TIME + "','t_int':18.4}";
        call("PUT", wall, "{'sensors':{'t_ext':{'name':'outage/probe'}}}");
        brokers.mosquitto.awaitLogged("Sending SUBACK to wallflux-ingest", 1);
        long sent = brokers.mosquitto.logged(SENT);
        brokers.mosquitto.awaitLogged(ACKNOWLEDGED, sent);

        brokers.stopKafka();
        try {
            brokers.mosquitto.publish("-t outage/probe -m 6.1");
            brokers.mosquitto.awaitLogged(SENT, sent + 1);
            for (Reply reply : List.of(
                    call("POST", wall + "/readings", reading),
                    call("POST", "/write", "walls,wall=outage q_int=1"),
                    call("PUT", wall, "{}"),
                    call("DELETE", wall, ""))) {
                assertThat(reply.status()).isEqualTo(503);
                assertThat(reply.response().headers().firstValue("Retry-After")).isPresent();
            }
            Reply health = call("GET", "/health", "");
            assertThat(health.status()).isEqualTo(503);
            assertThat(health.json().path("status").asText()).isEqualTo("fail");
            assertThat(brokers.mosquitto.logged(ACKNOWLEDGED)).isEqualTo(sent);
        } finally {
            brokers.startKafka();
        }

        TopicReader.eventually()
                .until(() -> call("POST", wall + "/readings", reading).status() == 202);
        brokers.mosquitto.awaitLogged(ACKNOWLEDGED, sent + 1);
        // A write that was not confirmed in time may have arrived too: the same reading, which changes nothing.
        assertThat(topicReader.readings("outage").stream().distinct())
                .hasSize(2)
                .contains(TIME + " t_int=18.4");
        assertThat(call("GET", wall, "").json().path("sensors")).hasSize(1);
        TopicReader.eventually().until(() -> call("DELETE", wall, "").status() != 503);
    }
}
