package io.wallflux.runtime.access;

import io.quarkus.security.identity.IdentityProviderManager;
import io.quarkus.security.identity.SecurityIdentity;
import io.quarkus.vertx.http.runtime.security.ChallengeData;
import io.quarkus.vertx.http.runtime.security.HttpAuthenticationMechanism;
import io.smallrye.mutiny.Uni;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Singleton;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jboss.logging.Logger;

/** Knows a caller by a configured token. A request without one is left to OIDC, if that is on. */
@Singleton
final class TokenAuthentication implements HttpAuthenticationMechanism {
    private static final Logger LOG = Logger.getLogger(TokenAuthentication.class);
    private static final int BEFORE_OIDC = 2000;

    private final Tokens tokens;
    private final LoginPages pages;
    private final AtomicBoolean warnedOfProxy = new AtomicBoolean();

    TokenAuthentication(Tokens tokens, LoginPages pages) {
        this.tokens = tokens;
        this.pages = pages;
    }

    @Override
    public Uni<SecurityIdentity> authenticate(RoutingContext context, IdentityProviderManager providers) {
        return Uni.createFrom()
                .optional(
                        tokens.localMode()
                                ? Optional.empty()
                                : secret(context.request()).flatMap(tokens::identify));
    }

    @Override
    public Uni<ChallengeData> getChallenge(RoutingContext context) {
        return Uni.createFrom().item(new ChallengeData(401, "WWW-Authenticate", "Bearer realm=\"wallflux\""));
    }

    @Override
    public Uni<Boolean> sendChallenge(RoutingContext context) {
        HttpServerRequest request = context.request();
        if (!pages.isPerson(request)) {
            context.response().putHeader("WWW-Authenticate", "Bearer realm=\"wallflux\"");
            pages.refuse(context, 401, AccessFailures.NO_VALID_TOKEN);
        } else if (request.getParam("state") != null && context.normalizedPath().equals("/")) {
            // Back from the provider without the login's cookie. Going there again could loop.
            pages.refuse(context, 401, "The login took too long, or the browser does not keep this site's cookies.");
        } else if (LoginPages.mayHaveFragment(context)) {
            LoginPages.keepFragment(context);
        } else {
            warnOfUnknownProxy(request);
            return Uni.createFrom().item(false);
        }
        return Uni.createFrom().item(true);
    }

    @Override
    public int getPriority() {
        return BEFORE_OIDC;
    }

    private void warnOfUnknownProxy(HttpServerRequest request) {
        if ("https".equals(request.getHeader("X-Forwarded-Proto"))
                && !"https".equals(request.scheme())
                && !warnedOfProxy.getAndSet(true)) {
            LOG.warnf(
                    "The X-Forwarded headers from %s are ignored, so a login may return to http://."
                            + " If that is your proxy, add it to WALLFLUX_ACCESS_PROXIES",
                    request.connection().remoteAddress().hostAddress());
        }
    }

    /** As Bearer; or as InfluxDB's clients send it: Token, Basic with any user, or on their routes the parameter p. */
    private static Optional<String> secret(HttpServerRequest request) {
        String header = request.getHeader("Authorization");
        try {
            if (header == null) {
                boolean influx = "/write".equals(request.path()) || RolePolicy.WRITERS_CHECKS.contains(request.path());
                return influx ? Optional.ofNullable(request.getParam("p")) : Optional.empty();
            }
            int space = header.indexOf(' ');
            String value = header.substring(space + 1).strip();
            return switch (header.substring(0, Math.max(0, space)).toLowerCase(Locale.ROOT)) {
                case "bearer" -> Optional.of(value);
                case "token" -> Optional.of(withoutUser(value));
                case "basic" ->
                    Optional.of(withoutUser(new String(Base64.getDecoder().decode(value), StandardCharsets.UTF_8)));
                default -> Optional.empty();
            };
        } catch (IllegalArgumentException badlyEncoded) {
            return Optional.empty();
        }
    }

    private static String withoutUser(String credentials) {
        return credentials.substring(credentials.indexOf(':') + 1);
    }
}
