package io.wallflux.ingest.mqtt;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class BridgeResendsTest {
    private static final byte[] ZERO = {'0'};
    private static final byte[] ONE = {'1'};

    private final BridgeResends resends = new BridgeResends();

    @Test
    void onlyATopicsFirstMessageJustAfterABridgeConnectsMayBeOld() {
        for (String topic : new String[] {"same", "changed", "late"}) {
            assertThat(resends.isSuspect(topic, ONE, 0)).isFalse();
        }
        resends.stateChanged(ZERO, 0);
        assertThat(resends.isSuspect("same", ONE, 1)).isFalse();

        resends.stateChanged(ONE, 60_000);

        assertThat(resends.isSuspect("same", ONE, 60_100)).isTrue();
        assertThat(resends.isSuspect("same", ONE, 60_200)).isFalse();
        assertThat(resends.isSuspect("changed", ZERO, 60_200)).isFalse();
        assertThat(resends.isSuspect("never heard", ONE, 60_200)).isTrue();
        assertThat(resends.isSuspect("late", ONE, 70_000)).isFalse();
    }

    @Test
    void aLongRunOfThemIsFollowedToItsEnd() {
        resends.stateChanged(ONE, 0);
        for (int i = 0; i < 1000; i++) {
            assertThat(resends.isSuspect("topic " + i, ONE, 100L * i)).isTrue();
        }
    }
}
