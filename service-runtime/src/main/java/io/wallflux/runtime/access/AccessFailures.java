package io.wallflux.runtime.access;

import io.quarkus.security.AuthenticationCompletionException;
import io.quarkus.security.AuthenticationFailedException;
import io.quarkus.security.ForbiddenException;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.util.Optional;
import org.jose4j.jwt.consumer.ErrorCodes;
import org.jose4j.jwt.consumer.InvalidJwtException;

/** Says why a caller was refused, where Quarkus would answer with a status alone. */
@Singleton
final class AccessFailures {
    static final String NO_VALID_TOKEN = "This needs a valid token, sent as 'Authorization: Bearer TOKEN'.";

    private static final int BEFORE_QUARKUS = -10_000;

    private final LoginPages pages;

    AccessFailures(LoginPages pages) {
        this.pages = pages;
    }

    void route(@Observes Router router) {
        router.route().order(BEFORE_QUARKUS).failureHandler(this::explain);
    }

    private void explain(RoutingContext context) {
        Throwable failure = context.failure();
        if (context.response().headWritten()) {
            context.next();
        } else if (failure instanceof ForbiddenException) {
            pages.refuse(context, 403, missingRole(context));
        } else if (failure instanceof AuthenticationCompletionException) {
            pages.refuse(context, 401, tokenFault(failure).orElseGet(() -> loginFault(context)));
        } else if (failure instanceof AuthenticationFailedException
                && context.response().getStatusCode() == 401) {
            pages.refuse(context, 401, tokenFault(failure).orElse(NO_VALID_TOKEN));
        } else if (failure instanceof AuthenticationFailedException && LoginPages.mayHaveFragment(context)) {
            // The session has ended, and Quarkus was about to send the browser straight to the provider.
            LoginPages.keepFragment(context);
        } else {
            context.next();
        }
    }

    private String missingRole(RoutingContext context) {
        Role needed = Role.neededFor(context.request().method().name(), context.normalizedPath());
        String reason = "This needs the role '" + needed.key() + "'.";
        return pages.isPerson(context.request())
                ? "You are signed in. " + reason + " Once the provider gives it to you, it counts within minutes."
                : reason;
    }

    private static String loginFault(RoutingContext context) {
        String error = context.request().getParam("error");
        if (error != null) {
            return ("The provider answered: " + error + ". " + context.request().getParam("error_description", ""))
                    .strip();
        }
        return "The provider gave no usable tokens for this login. The client's name or secret may be wrong;"
                + " the service's log has the cause.";
    }

    /** In our own words, since those of the JWT library can quote the token. */
    private static Optional<String> tokenFault(Throwable failure) {
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            if (cause instanceof InvalidJwtException invalid) {
                return Optional.of(describe(invalid));
            }
        }
        return Optional.empty();
    }

    private static String describe(InvalidJwtException invalid) {
        if (invalid.hasExpired()) {
            return "The token has expired.";
        }
        if (invalid.hasErrorCode(ErrorCodes.ISSUER_INVALID) || invalid.hasErrorCode(ErrorCodes.ISSUER_MISSING)) {
            return "The token's issuer (iss) is not that of the provider at WALLFLUX_ACCESS_OIDC_URL.";
        }
        boolean forOthers = invalid.hasErrorCode(ErrorCodes.AUDIENCE_INVALID)
                || invalid.hasErrorCode(ErrorCodes.AUDIENCE_MISSING)
                || invalid.getErrorDetails().stream()
                        .anyMatch(error -> AudienceValidator.REFUSAL.equals(error.getErrorMessage()));
        return forOthers ? AudienceValidator.REFUSAL : "The token is not a valid JWT signed by the provider.";
    }
}
