package io.wallflux.runtime.kafka;

import io.smallrye.config.ConfigSourceContext;
import io.smallrye.config.ConfigSourceFactory;
import io.smallrye.config.PropertiesConfigSource;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.eclipse.microprofile.config.spi.ConfigSource;

/**
 * Gives each variable {@code KAFKA_STREAMS_A_B} as the setting {@code kafka-streams.a.b}. Quarkus does so only for the
 * settings that a properties file names, and would ignore the others without a word.
 */
public final class StreamsEnvironment implements ConfigSourceFactory {
    private static final String PREFIX = "KAFKA_STREAMS_";

    /** Just under the environment's own. */
    private static final int ORDINAL = 299;

    @Override
    public Iterable<ConfigSource> getConfigSources(ConfigSourceContext context) {
        Map<String, String> settings = new HashMap<>();
        System.getenv().forEach((name, value) -> {
            if (name.startsWith(PREFIX)) {
                settings.put(
                        "kafka-streams."
                                + name.substring(PREFIX.length())
                                        .toLowerCase(Locale.ROOT)
                                        .replace('_', '.'),
                        value);
            }
        });
        return List.of(new PropertiesConfigSource(settings, "kafka-streams-environment", ORDINAL));
    }
}
