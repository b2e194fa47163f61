package io.wallflux.runtime.access;

import io.smallrye.config.ConfigSourceContext;
import io.smallrye.config.ConfigSourceFactory;
import io.smallrye.config.ConfigValue;
import io.smallrye.config.PropertiesConfigSource;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.eclipse.microprofile.config.spi.ConfigSource;

/** Derives Quarkus's settings from {@link AccessOptions}, so that one setting turns on OIDC, and one a proxy's headers. */
public final class AccessConfigSourceFactory implements ConfigSourceFactory {
    static final String AUDIENCE = "quarkus.oidc.token.audience";
    static final int ABOVE_THE_DEFAULTS = 150;

    @Override
    public Iterable<ConfigSource> getConfigSources(ConfigSourceContext context) {
        Map<String, String> settings = new HashMap<>();
        value(context, "wallflux.access.oidc-url").ifPresent(url -> {
            settings.put("quarkus.oidc.tenant-enabled", "true");
            settings.put("quarkus.oidc.auth-server-url", url);
            settings.put(AUDIENCE, "any"); // AudienceValidator checks it.
        });
        value(context, "wallflux.access.proxies").ifPresent(proxies -> {
            settings.put("quarkus.http.proxy.proxy-address-forwarding", "true");
            settings.put("quarkus.http.proxy.enable-forwarded-host", "true");
            settings.put("quarkus.http.proxy.trusted-proxies", proxies);
        });
        return List.of(new PropertiesConfigSource(settings, "wallflux-access", ABOVE_THE_DEFAULTS));
    }

    /** Nothing also for a list of only commas, which as Quarkus's list of proxies would mean everyone. */
    private static Optional<String> value(ConfigSourceContext context, String name) {
        return Optional.ofNullable(context.getValue(name))
                .map(ConfigValue::getValue)
                .filter(value -> !value.replace(',', ' ').isBlank());
    }
}
