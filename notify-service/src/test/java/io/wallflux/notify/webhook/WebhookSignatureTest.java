package io.wallflux.notify.webhook;

import static org.assertj.core.api.Assertions.assertThat;

import io.wallflux.notify.settings.DestinationSettings;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import org.junit.jupiter.api.Test;

class WebhookSignatureTest {
    /** The secret, message and signature with which the specification's own libraries are tested. */
    private static final String SECRET = "whsec_MfKQ9r8GKYqrTwjUPD8ILPZIo2LaLaSw";

    private static final String SIGNATURE = "v1,g0hM9SsE+OTPJTGt/tmIKtSyZlE3uFJELVlNIOLJ1OE=";

    @Test
    void thePublishedVectorIsReproduced() {
        assertThat(sign(SECRET)).isEqualTo(SIGNATURE);
    }

    @Test
    void whileASecretIsReplacedBothSign() {
        assertThat(sign("whsec_" + "A".repeat(32) + "," + SECRET).split(" ", -1))
                .hasSize(2)
                .doesNotHaveDuplicates()
                .endsWith(SIGNATURE);
    }

    private static String sign(String secrets) {
        return new WebhookSignature(DestinationSettings.of(Map.of("WALLFLUX_NOTIFY_WEBHOOK_SECRET", secrets))
                        .get(0))
                .header(
                        "msg_p5jXN8AQM9LWM0D4loKWxJek",
                        1614265330,
                        "{\"test\": 2432232314}".getBytes(StandardCharsets.UTF_8))
                .orElseThrow();
    }
}
