package io.wallflux.ingest.mqtt;

import io.smallrye.config.WithDefault;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** The MQTT broker to subscribe to. */
public interface MqttOptions {
    /** {@code mqtt://host:1883} or {@code mqtts://host:8883}. With none, MQTT is off. */
    Optional<String> url();

    /** Topic filters. */
    @WithDefault("#")
    List<String> topics();

    /** The name of the session, the same for every instance. */
    @WithDefault("${wallflux.topic-prefix:wallflux}-ingest")
    String clientId();

    Optional<String> username();

    Optional<String> password();

    /** A PEM file of the certificates to trust instead of the JVM's. */
    Optional<Path> ca();

    /** A PEM file of the client's certificate, for a broker that asks for one. */
    Optional<Path> certificate();

    /** A PEM file of that certificate's key. */
    Optional<Path> key();
}
