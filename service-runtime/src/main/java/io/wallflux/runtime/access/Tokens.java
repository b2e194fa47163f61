package io.wallflux.runtime.access;

import io.quarkus.security.identity.SecurityIdentity;
import io.quarkus.security.runtime.QuarkusPrincipal;
import io.quarkus.security.runtime.QuarkusSecurityIdentity;
import jakarta.inject.Singleton;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** The configured tokens, checked at start-up. No message of this class holds a secret. */
@Singleton
final class Tokens {
    static final String BUILDING = "wallflux.building";

    private static final Pattern SECRET = Pattern.compile("[A-Za-z0-9._~+/=-]{16,}");

    private final List<Grant> grants = new ArrayList<>();
    private final boolean oidc;

    Tokens(AccessOptions options) {
        options.tokens().forEach((name, token) -> grants.add(grant(name, token)));
        if (options.tokens().values().stream()
                        .map(AccessOptions.Token::secret)
                        .distinct()
                        .count()
                < grants.size()) {
            throw new IllegalArgumentException("Two tokens have the same secret");
        }
        oidc = options.oidcUrl().isPresent();
    }

    /** Whether no access is configured, so that whoever reaches loopback may do anything. */
    boolean localMode() {
        return grants.isEmpty() && !oidc;
    }

    boolean oidc() {
        return oidc;
    }

    Optional<SecurityIdentity> identify(String secret) {
        byte[] offered = secret.getBytes(StandardCharsets.UTF_8);
        return grants.stream()
                .filter(grant -> MessageDigest.isEqual(offered, grant.secret()))
                .map(Grant::identity)
                .findFirst();
    }

    private static Grant grant(String name, AccessOptions.Token token) {
        if (!SECRET.matcher(token.secret()).matches()) {
            throw new IllegalArgumentException(
                    "The secret of token '" + name + "' must be at least 16 letters, digits or ._~+/=-");
        }
        Role role = Arrays.stream(Role.values())
                .filter(candidate -> candidate.key().equals(token.role()))
                .findFirst()
                .orElseThrow(() ->
                        new IllegalArgumentException("The role of token '" + name + "' must be read, write or admin"));
        if (token.building().isPresent() && role != Role.WRITE) {
            throw new IllegalArgumentException(
                    "Only a write token can be limited to a building, and '" + name + "' is not one");
        }
        QuarkusSecurityIdentity.Builder identity = QuarkusSecurityIdentity.builder()
                .setPrincipal(new QuarkusPrincipal(name))
                .addRole(role.key());
        token.building().ifPresent(building -> identity.addAttribute(BUILDING, building));
        return new Grant(token.secret().getBytes(StandardCharsets.UTF_8), identity.build());
    }

    private record Grant(byte[] secret, SecurityIdentity identity) {}
}
