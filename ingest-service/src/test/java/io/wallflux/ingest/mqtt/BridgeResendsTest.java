package io.wallflux.ingest.mqtt;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class BridgeResendsTest {
    private static final String BRIDGE = "$SYS/broker/connection/site/state";
    private static final byte[] ZERO = {'0'};
    private static final byte[] ONE = {'1'};

    private final BridgeResends resends = new BridgeResends();

    @Test
    void onlyATopicsFirstMessageJustAfterABridgeConnectsMayBeOld() {
        for (String topic : new String[] {"same", "changed", "late"}) {
            assertThat(resends.isSuspect(topic, ONE, 0)).isFalse();
        }
        resends.noteIfAnnouncement(BRIDGE, ZERO, 0);
        assertThat(resends.isSuspect("same", ONE, 1)).isFalse();

        resends.noteIfAnnouncement(BRIDGE, ONE, 60_000);

        assertThat(resends.isSuspect("same", ONE, 60_100)).isTrue();
        assertThat(resends.isSuspect("same", ONE, 60_200)).isFalse();
        assertThat(resends.isSuspect("changed", ZERO, 60_200)).isFalse();
        assertThat(resends.isSuspect("never heard", ONE, 60_200)).isTrue();
        assertThat(resends.isSuspect("late", ONE, 70_000)).isFalse();
    }

    @Test
    void aLongRunOfThemIsFollowedToItsEnd() {
        resends.noteIfAnnouncement(BRIDGE, ONE, 0);
        for (int i = 0; i < 1000; i++) {
            assertThat(resends.isSuspect("topic " + i, ONE, 100L * i)).isTrue();
        }
    }

    @Test
    void zigbee2mqttsCachedStatesFollowItsStartAndHaveNoLinkQuality() {
        byte[] heard = "{\"battery\":3,\"linkquality\":87,\"temperature\":20.4}".getBytes(UTF_8);
        byte[] cached = "{\"battery\":3,\"temperature\":20.4}".getBytes(UTF_8);
        for (String topic : new String[] {"z/dead", "z/live", "other/dead"}) {
            resends.isSuspect(topic, heard, 0);
        }
        resends.noteIfAnnouncement("z/bridge/state", "{\"state\":\"offline\"}".getBytes(UTF_8), 0);
        assertThat(resends.isSuspect("z/dead", heard, 1)).isFalse();

        resends.noteIfAnnouncement("z/bridge/state", "{\"state\":\"online\"}".getBytes(UTF_8), 100_000);

        assertThat(resends.isSuspect("z/dead", cached, 120_000)).isTrue();
        assertThat(resends.isSuspect("z/dead", heard, 120_001)).isFalse();
        assertThat(resends.isSuspect("z/live", "{\"temperature\":20.5}".getBytes(UTF_8), 120_002))
                .isFalse();
        assertThat(resends.isSuspect("other/dead", cached, 120_003)).isFalse();
    }
}
