package io.wallflux.runtime.access;

import io.quarkus.arc.Unremovable;
import jakarta.inject.Singleton;
import org.eclipse.microprofile.config.Config;
import org.jose4j.jwt.JwtClaims;
import org.jose4j.jwt.MalformedClaimException;
import org.jose4j.jwt.consumer.JwtContext;
import org.jose4j.jwt.consumer.Validator;
import org.jspecify.annotations.Nullable;

/**
 * Takes a token that names our client as its audience ({@code aud}) or as the party that it was issued to ({@code azp}).
 * Keycloak's access tokens do only the second, which Quarkus's own check refuses. An operator who sets Quarkus's
 * audience gets that check in place of this one.
 */
@Singleton
@Unremovable
final class AudienceValidator implements Validator {
    static final String REFUSAL = "The token is for another client: neither its audience (aud) nor its authorized party"
            + " (azp) is the one that this service expects.";

    private final String client;
    private final boolean setByOperator;

    AudienceValidator(Config config) {
        client = config.getValue("quarkus.oidc.client-id", String.class);
        setByOperator =
                config.getConfigValue(AccessConfigSourceFactory.AUDIENCE).getSourceOrdinal()
                        > AccessConfigSourceFactory.ABOVE_THE_DEFAULTS;
    }

    @Override
    public @Nullable String validate(JwtContext token) throws MalformedClaimException {
        JwtClaims claims = token.getJwtClaims();
        boolean forUs = claims.getAudience().contains(client) || client.equals(claims.getClaimValue("azp"));
        return forUs || setByOperator ? null : REFUSAL;
    }
}
