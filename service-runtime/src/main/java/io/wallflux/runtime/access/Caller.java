package io.wallflux.runtime.access;

import io.quarkus.oidc.AccessTokenCredential;
import io.quarkus.security.identity.SecurityIdentity;
import io.quarkus.vertx.http.runtime.security.QuarkusHttpUser;
import io.vertx.ext.web.RoutingContext;
import java.util.Optional;

/** What routes need to know of a caller, whose role has been checked before they run. */
public final class Caller {
    private Caller() {}

    /** The one building to whose walls the caller is limited, if it is. */
    public static Optional<String> building(SecurityIdentity caller) {
        return Optional.ofNullable(caller.getAttribute(Tokens.BUILDING));
    }

    /** The Authorization header with which to forward a request: its own, or the access token of its OIDC session. */
    public static Optional<String> authorization(RoutingContext request) {
        String header = request.request().getHeader("Authorization");
        if (header == null && request.user() instanceof QuarkusHttpUser user) {
            return Optional.ofNullable(user.getSecurityIdentity().getCredential(AccessTokenCredential.class))
                    .map(token -> "Bearer " + token.getToken());
        }
        return Optional.ofNullable(header);
    }
}
