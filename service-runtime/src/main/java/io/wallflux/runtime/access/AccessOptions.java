package io.wallflux.runtime.access;

import io.smallrye.config.ConfigMapping;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Who may call. With no token and no OIDC a service is in local mode. */
@ConfigMapping(prefix = "wallflux.access")
public interface AccessOptions {
    /** Tokens by a name of the operator's choosing, which stands for the caller in logs. */
    Map<String, Token> tokens();

    /** The OIDC provider's address. People's roles are {@code read}, {@code write} and {@code admin}. */
    Optional<String> oidcUrl();

    /** Origins whose pages may call, beside the one in the Host header: for a proxy that rewrites that header. */
    Optional<Set<String>> origins();

    /** The addresses or CIDR ranges of the proxies whose X-Forwarded headers say what address the caller used. */
    Optional<Set<String>> proxies();

    /** One token. */
    interface Token {
        String secret();

        /** {@code read}, {@code write} or {@code admin}. */
        String role();

        /** For a write token, the one building to whose walls it is limited. Such a token cannot read. */
        Optional<String> building();
    }
}
