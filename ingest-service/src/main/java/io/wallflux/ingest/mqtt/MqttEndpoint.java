package io.wallflux.ingest.mqtt;

import io.vertx.core.net.PemKeyCertOptions;
import io.vertx.core.net.PemTrustOptions;
import io.vertx.mqtt.MqttClientOptions;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** A broker's address and the client's options, checked at start-up. No message here holds a secret. */
record MqttEndpoint(String host, int port, MqttClientOptions client, List<String> filters) {
    private static final int KEEP_ALIVE_SECONDS = 30; // A broker drops a dead client after 1.5 times this.
    private static final int CONNECT_MILLIS = 10_000; // A judgement: allows a few lost packets.

    /** The protocol's own limit. A lower one would drop the connection at a message that the broker then sends again. */
    private static final int LARGEST_PACKET = 268_435_455;

    static MqttEndpoint of(String url, MqttOptions options) {
        URI address = parse(url);
        boolean tls = address.getScheme().equals("mqtts");
        if (!tls && (options.ca().isPresent() || options.certificate().isPresent())) {
            throw new IllegalArgumentException("MQTT certificates are set, so the URL must start with mqtts://");
        }
        if (options.certificate().isPresent() != options.key().isPresent()) {
            throw new IllegalArgumentException("An MQTT certificate and its key go together");
        }
        MqttClientOptions client = new MqttClientOptions()
                .setClientId(options.clientId())
                .setCleanSession(false)
                .setKeepAliveInterval(KEEP_ALIVE_SECONDS)
                .setMaxMessageSize(LARGEST_PACKET);
        client.setAutoAck(false);
        client.setConnectTimeout(CONNECT_MILLIS);
        options.username().ifPresent(client::setUsername);
        options.password().ifPresent(client::setPassword);
        if (tls) {
            client.setSsl(true).setHostnameVerificationAlgorithm("HTTPS");
            file(options.ca()).ifPresent(ca -> client.setTrustOptions(new PemTrustOptions().addCertPath(ca)));
            file(options.certificate())
                    .ifPresent(certificate -> client.setKeyCertOptions(new PemKeyCertOptions()
                            .addCertPath(certificate)
                            .addKeyPath(file(options.key()).orElseThrow())));
        }
        int usualPort = tls ? MqttClientOptions.DEFAULT_TSL_PORT : MqttClientOptions.DEFAULT_PORT;
        return new MqttEndpoint(
                address.getHost(), address.getPort() < 0 ? usualPort : address.getPort(), client, options.topics());
    }

    private static URI parse(String url) {
        IllegalArgumentException wrong = new IllegalArgumentException(
                "The MQTT URL must be mqtt://HOST[:PORT] or mqtts://HOST[:PORT], with no user or password in it");
        try {
            URI address = new URI(url);
            if (!url.matches("mqtts?://.*") || address.getHost() == null || address.getUserInfo() != null) {
                throw wrong;
            }
            return address;
        } catch (URISyntaxException quotesTheUrl) {
            throw wrong;
        }
    }

    private static Optional<String> file(Optional<Path> path) {
        if (path.isPresent() && !Files.isReadable(path.get())) {
            throw new IllegalArgumentException("Cannot read " + path.get() + ", which the MQTT settings name");
        }
        return path.map(Path::toString);
    }

    @Override
    public String toString() {
        return host + ":" + port;
    }
}
