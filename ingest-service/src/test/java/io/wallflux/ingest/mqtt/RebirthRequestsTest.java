package io.wallflux.ingest.mqtt;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class RebirthRequestsTest {
    @Test
    void aNodeIsAskedEverLessOftenUntilItHasLongNeededNoAsking() {
        RebirthRequests requests = new RebirthRequests();

        assertThat(IntStream.range(0, 200).filter(second -> requests.tryRequest("n", 1000L * second)))
                .containsExactly(0, 10, 30, 70, 150);
        assertThat(requests.tryRequest("other", 200_000)).isTrue();
        assertThat(IntStream.range(86_400, 86_420).filter(second -> requests.tryRequest("n", 1000L * second)))
                .containsExactly(86_400, 86_410);
    }
}
