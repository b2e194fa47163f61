package io.wallflux.runtime.access;

import io.quarkus.security.identity.SecurityIdentity;
import io.quarkus.vertx.http.runtime.security.HttpSecurityPolicy;
import io.smallrye.mutiny.Uni;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Singleton;
import java.util.Arrays;
import java.util.Set;
import java.util.regex.Pattern;

/** Holds every request to its role. Only health checks are open, and the pages' own files where tokens are pasted. */
@Singleton
final class RolePolicy implements HttpSecurityPolicy {
    private static final Pattern HEALTH = Pattern.compile("/q/health(/(live|ready|started))?");
    private static final Pattern PAGE_FILES =
            Pattern.compile("/|/index\\.html|/favicon\\.\\w+|/(assets|webjars)/[\\w./-]+");

    /** InfluxDB's clients call these with the token that they write with, which may be one that cannot read. */
    static final Set<String> WRITERS_CHECKS = Set.of("/ping", "/health");

    private final Tokens tokens;

    RolePolicy(Tokens tokens) {
        this.tokens = tokens;
    }

    @Override
    public Uni<CheckResult> checkPermission(
            RoutingContext request, Uni<SecurityIdentity> identity, AuthorizationRequestContext context) {
        String path = request.normalizedPath();
        Role needed = Role.neededFor(request.request().method().name(), path);
        boolean open = HEALTH.matcher(path).matches()
                || (!tokens.oidc() && PAGE_FILES.matcher(path).matches());
        if (tokens.localMode() || (open && needed == Role.READ)) {
            return CheckResult.permit();
        }
        if (needed == Role.READ && WRITERS_CHECKS.contains(path)) {
            return identity.map(caller ->
                    holds(caller, Role.READ) || holds(caller, Role.WRITE) ? CheckResult.PERMIT : CheckResult.DENY);
        }
        return identity.map(caller -> holds(caller, needed) ? CheckResult.PERMIT : CheckResult.DENY);
    }

    private static boolean holds(SecurityIdentity caller, Role needed) {
        if (caller.getAttribute(Tokens.BUILDING) != null) {
            return needed == Role.WRITE;
        }
        return Arrays.stream(Role.values()).anyMatch(role -> role.compareTo(needed) >= 0 && caller.hasRole(role.key()));
    }
}
