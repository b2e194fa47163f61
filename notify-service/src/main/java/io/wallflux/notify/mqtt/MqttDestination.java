package io.wallflux.notify.mqtt;

import io.vertx.core.Vertx;
import io.vertx.core.net.PemKeyCertOptions;
import io.vertx.core.net.TrustOptions;
import io.vertx.mqtt.MqttClientOptions;
import io.wallflux.events.Topics;
import io.wallflux.notify.delivery.NotificationSender;
import io.wallflux.notify.settings.DestinationSettings;
import io.wallflux.notify.settings.TrustedCertificates;
import java.net.URI;
import java.nio.file.Path;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * A broker to publish to, checked at start-up.
 *
 * @param topic what the topics of alerts and states start with
 * @param discovery Home Assistant's discovery prefix, unless it is turned off
 */
public record MqttDestination(
        String name, String host, int port, MqttClientOptions client, String topic, Optional<String> discovery) {
    private static final Pattern TOPIC = Pattern.compile("[\\w.-]+(/[\\w.-]+)*");

    public static MqttDestination of(DestinationSettings settings, Topics topics, Vertx vertx) {
        URI url = settings.server("mqtt");
        boolean tls = url.getScheme().equals("mqtts");
        settings.requireTogether("CERTIFICATE", "KEY");
        MqttClientOptions client = new MqttClientOptions();
        client.setSsl(tls).setHostnameVerificationAlgorithm("HTTPS");
        client.setConnectTimeout((int) NotificationSender.TIMEOUT.toMillis());
        settings.optional("USERNAME").ifPresent(client::setUsername);
        settings.optional("PASSWORD").ifPresent(password -> {
            settings.requireTogether("USERNAME", "PASSWORD");
            client.setPassword(password);
        });
        TrustedCertificates.of(settings, tls).map(TrustOptions::wrap).ifPresent(client::setTrustOptions);
        settings.tlsFile("CERTIFICATE", tls)
                .ifPresent(file -> client.setKeyCertOptions(identity(settings, file, vertx)));
        int usualPort = tls ? MqttClientOptions.DEFAULT_TSL_PORT : MqttClientOptions.DEFAULT_PORT;
        return new MqttDestination(
                settings.name(),
                url.getHost(),
                url.getPort() < 0 ? usualPort : url.getPort(),
                client,
                topic(settings, "TOPIC", topics.prefix()),
                Optional.of(topic(settings, "DISCOVERY", "homeassistant")).filter(prefix -> !prefix.equals("none")));
    }

    /** Two destinations with the same would remove each other's retained messages. */
    public String place() {
        return host + ":" + port + "/" + topic;
    }

    private static PemKeyCertOptions identity(DestinationSettings settings, Path certificate, Vertx vertx) {
        PemKeyCertOptions identity = new PemKeyCertOptions()
                .addCertPath(certificate.toString())
                .addKeyPath(settings.tlsFile("KEY", true).orElseThrow().toString());
        try {
            identity.loadKeyStore(vertx);
            return identity;
        } catch (Exception unreadable) {
            throw settings.wrong(
                    "CERTIFICATE", "and " + settings.variable("KEY") + " must name a certificate and its key, in PEM");
        }
    }

    private static String topic(DestinationSettings settings, String setting, String usual) {
        String topic = settings.optional(setting).orElse(usual);
        if (!TOPIC.matcher(topic).matches()) {
            throw settings.wrong(setting, "must be ASCII letters, digits and . _ - with / between levels");
        }
        return topic;
    }

    /** The client's options hold the password. */
    @Override
    public String toString() {
        return name;
    }
}
