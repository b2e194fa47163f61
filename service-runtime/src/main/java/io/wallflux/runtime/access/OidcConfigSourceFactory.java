package io.wallflux.runtime.access;

import io.smallrye.config.ConfigSourceContext;
import io.smallrye.config.ConfigSourceFactory;
import io.smallrye.config.ConfigValue;
import io.smallrye.config.PropertiesConfigSource;
import java.util.List;
import java.util.Map;
import org.eclipse.microprofile.config.spi.ConfigSource;

/** Turns Quarkus's OIDC on when {@code wallflux.access.oidc-url} is set, so that one setting does it. */
public final class OidcConfigSourceFactory implements ConfigSourceFactory {
    private static final int ABOVE_THE_DEFAULTS = 150;

    @Override
    public Iterable<ConfigSource> getConfigSources(ConfigSourceContext context) {
        ConfigValue url = context.getValue("wallflux.access.oidc-url");
        if (url == null || url.getValue() == null || url.getValue().isEmpty()) {
            return List.of();
        }
        Map<String, String> settings =
                Map.of("quarkus.oidc.tenant-enabled", "true", "quarkus.oidc.auth-server-url", url.getValue());
        return List.of(new PropertiesConfigSource(settings, "wallflux-oidc", ABOVE_THE_DEFAULTS));
    }
}
