package io.wallflux.notify;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import io.wallflux.events.Topics;
import io.wallflux.notify.delivery.KafkaSource;
import java.time.Instant;
import java.util.HashMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SettingsTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            WEBHOOK_URL=ftp://localhost/hush | WEBHOOK_URL must start with http://HOST or https://HOST
            WEBHOOK_URL=http://localhost/hush hush | WEBHOOK_URL must start with
            WEBHOOK_URL=http://me:hush@localhost/ | no user or password
            WEBHOOK_URL=http://localhost:99999/hush | WEBHOOK_URL must start with
            WEBHOOK_ULR=hush | WEBHOOK_ULR is no setting
            SLACK_URL=hush | SLACK_URL is no setting
            WEBHOOK_OPS_SECRET=hush | WEBHOOK_OPS_URL must be set
            WEBHOOK_URL=http://localhost;WEBHOOK_SECRET=hush | WEBHOOK_SECRET must be whsec_
            WEBHOOK_URL=http://localhost;WEBHOOK_SECRET=whsec_hush! | WEBHOOK_SECRET must be whsec_
            WEBHOOK_URL=http://localhost;WEBHOOK_AUTHORIZATION=hush€ | AUTHORIZATION must be one line
            WEBHOOK_URL=http://localhost;WEBHOOK_KINDS=silent | KINDS must list some of [resistance-changed
            WEBHOOK_URL=http://localhost;WEBHOOK_BUILDINGS=, | BUILDINGS lists nothing
            WEBHOOK_URL=http://localhost;WEBHOOK_CA=pom.xml | does not use TLS
            WEBHOOK_URL=https://localhost;WEBHOOK_CA=hush | CA must name a file
            WEBHOOK_URL=https://localhost;WEBHOOK_CA=pom.xml | CA must name a PEM file
            EMAIL_URL=smtp://localhost;EMAIL_FROM=a@example.org | EMAIL_TO must be set
            EMAIL_URL=smtp://localhost;EMAIL_FROM=a;EMAIL_TO=b@example.org | EMAIL_FROM must hold addresses
            EMAIL_URL=smtp://localhost;EMAIL_PASSWORD=hush | EMAIL_PASSWORD go together
            EMAIL_URL=smtp://localhost;EMAIL_STARTTLS=no | must be true or false
            MQTT_URL=mqtt://localhost/hush | must end after its host and port
            MQTT_URL=mqtt://localhost;MQTT_TOPIC=a/# | MQTT_TOPIC must be ASCII
            MQTT_URL=mqtts://localhost;MQTT_CERTIFICATE=pom.xml;MQTT_KEY=pom.xml | a certificate and its key
            MQTT_URL=mqtt://localhost;MQTT_B_URL=mqtt://localhost:1883 | MQTT_B_TOPIC must differ
            """)
    void aWrongSettingIsNamedAndItsValueIsNot(String settings, String message) {
        assertThatThrownBy(() -> notifier(settings))
                .isInstanceOf(IllegalArgumentException.class)
                .hasNoCause()
                .hasMessageStartingWith("WALLFLUX_NOTIFY_")
                .hasMessageContaining(message)
                .hasMessageNotContaining("hush");
    }

    @Test
    void emptyVariablesAsComposeGivesThemAreNoDestination() {
        assertThat(notifier("WEBHOOK_URL=;EMAIL_TO=").isReady()).isTrue();
    }

    /** It is never started, so nothing is connected to. */
    private static Notifier notifier(String settings) {
        return new Notifier(
                TestSystem.environment(settings.split(";", -1)),
                new KafkaSource(Topics.DEFAULT, HashMap::new),
                TestSystem.VERTX,
                new SimpleMeterRegistry(),
                Instant.now());
    }
}
