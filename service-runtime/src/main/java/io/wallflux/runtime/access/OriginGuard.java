package io.wallflux.runtime.access;

import io.quarkus.runtime.StartupEvent;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import io.wallflux.runtime.http.Problem;
import jakarta.annotation.Priority;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.util.Set;
import java.util.regex.Pattern;
import org.eclipse.microprofile.config.inject.ConfigProperty;

/**
 * Refuses other sites' pages, and in local mode other hosts. A page elsewhere can make a browser call loopback, or send a
 * session's cookie; its Origin, or after DNS rebinding its Host, gives it away.
 */
@Singleton
final class OriginGuard {
    private static final Pattern LOOPBACK = Pattern.compile("(?i)(localhost|127(\\.\\d{1,3}){3}|::1|\\[::1])(:\\d+)?");
    private static final int BEFORE_EVERY_ROUTE = -10_000;

    private final Tokens tokens;
    private final Set<String> origins;
    private final boolean behindProxy;
    private final String address;

    OriginGuard(Tokens tokens, AccessOptions options, @ConfigProperty(name = "quarkus.http.host") String address) {
        this.tokens = tokens;
        this.origins = options.origins().orElse(Set.of());
        this.behindProxy = options.proxies().isPresent();
        this.address = address;
    }

    void refuseToStartUnguarded(@Observes @Priority(1) StartupEvent startup) {
        if (tokens.localMode() && !LOOPBACK.matcher(address).matches()) {
            throw new IllegalStateException(
                    "Refusing to listen on " + address + " with no access configured. Set a token"
                            + " (WALLFLUX_ACCESS_TOKENS_NAME_SECRET and _ROLE) or WALLFLUX_ACCESS_OIDC_URL, or listen on 127.0.0.1.");
        }
        if (tokens.localMode() && behindProxy) {
            throw new IllegalStateException("Refusing to serve a proxy with no access configured. Set a token"
                    + " or WALLFLUX_ACCESS_OIDC_URL, or unset WALLFLUX_ACCESS_PROXIES.");
        }
    }

    void guard(@Observes Router router) {
        router.route().order(BEFORE_EVERY_ROUTE).handler(this::checkHostAndOrigin);
    }

    private void checkHostAndOrigin(RoutingContext context) {
        var authority = context.request().authority();
        String host = authority == null ? "" : authority.host() + (authority.port() < 0 ? "" : ":" + authority.port());
        String origin = context.request().getHeader("Origin");
        if (tokens.localMode() && !LOOPBACK.matcher(host).matches()) {
            new Problem(403, "With no access configured, the Host header must name loopback.").send(context);
        } else if (origin != null
                && !origin.equalsIgnoreCase("http://" + host)
                && !origin.equalsIgnoreCase("https://" + host)
                && !origins.contains(origin)) {
            new Problem(403, "Pages of another origin may not call this service.").send(context);
        } else {
            context.next();
        }
    }
}
