package io.wallflux.runtime.access;

import java.util.Locale;

/** What a caller may do. Each role includes those before it. */
enum Role {
    /** Queries, plans and metrics. */
    READ,
    /** Sends readings, and acknowledges alerts. */
    WRITE,
    /** Defines and deletes walls, and exports and imports all their definitions. */
    ADMIN;

    String key() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** The role that a request needs. Whatever is not known to be harmless needs the most. */
    static Role neededFor(String method, String path) {
        // Routing may pass over matrix parameters, so they must not hide a path here.
        if (path.replaceAll(";[^/]*", "").startsWith("/api/v1/definitions")) {
            return ADMIN;
        }
        return switch (method) {
            case "GET", "HEAD" -> READ;
            case "POST" -> path.equals("/api/v1/plans") ? READ : WRITE;
            default -> ADMIN;
        };
    }
}
