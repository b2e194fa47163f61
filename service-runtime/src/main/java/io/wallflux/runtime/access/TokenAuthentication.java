package io.wallflux.runtime.access;

import io.quarkus.security.identity.IdentityProviderManager;
import io.quarkus.security.identity.SecurityIdentity;
import io.quarkus.vertx.http.runtime.security.ChallengeData;
import io.quarkus.vertx.http.runtime.security.HttpAuthenticationMechanism;
import io.smallrye.mutiny.Uni;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.ext.web.RoutingContext;
import io.wallflux.runtime.http.Problem;
import jakarta.inject.Singleton;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.Locale;
import java.util.Optional;

/** Knows a caller by a configured token. A request without one is left to OIDC, if that is on. */
@Singleton
final class TokenAuthentication implements HttpAuthenticationMechanism {
    private static final int BEFORE_OIDC = 2000;

    private final Tokens tokens;

    TokenAuthentication(Tokens tokens) {
        this.tokens = tokens;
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
        boolean personInBrowser = tokens.oidc()
                && context.request().getHeader("Authorization") == null
                && String.valueOf(context.request().getHeader("Accept")).contains("text/html");
        if (personInBrowser) {
            return Uni.createFrom().item(false);
        }
        context.response().putHeader("WWW-Authenticate", "Bearer realm=\"wallflux\"");
        new Problem(401, "This needs a valid token, sent as 'Authorization: Bearer TOKEN'.").send(context);
        return Uni.createFrom().item(true);
    }

    @Override
    public int getPriority() {
        return BEFORE_OIDC;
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
