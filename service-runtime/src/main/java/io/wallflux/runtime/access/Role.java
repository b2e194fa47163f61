package io.wallflux.runtime.access;

import java.util.Locale;

/** What a caller may do. Each role includes those before it. */
enum Role {
    /** Queries, plans and metrics. */
    READ,
    /** Sends readings. */
    WRITE,
    /** Defines and deletes walls. */
    ADMIN;

    String key() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** The role that a request needs. Whatever is not known to be harmless needs the most. */
    static Role neededFor(String method, String path) {
        return switch (method) {
            case "GET", "HEAD" -> READ;
            case "POST" -> path.equals("/api/v1/plans") ? READ : WRITE;
            default -> ADMIN;
        };
    }
}
