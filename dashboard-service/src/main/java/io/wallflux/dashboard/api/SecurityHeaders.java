package io.wallflux.dashboard.api;

import io.vertx.ext.web.Router;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;

/** Tells browsers to load nothing from other hosts, to run no script but the pages' own files, and to guess no type. */
@Singleton
final class SecurityHeaders {
    private static final String PAGES = "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self';"
            + " connect-src 'self'; base-uri 'none'; form-action 'self'; frame-ancestors 'none';"
            + " require-trusted-types-for 'script'";
    private static final String REPORT = "default-src 'none'; style-src 'unsafe-inline'; img-src data:;"
            + " base-uri 'none'; form-action 'none'; frame-ancestors 'none'";
    private static final int BEFORE_ACCESS_IS_CHECKED = -20_000;

    void add(@Observes Router router) {
        router.route().order(BEFORE_ACCESS_IS_CHECKED).handler(context -> {
            boolean isReport = String.valueOf(context.request().path()).endsWith("/report");
            context.response()
                    .putHeader("Content-Security-Policy", isReport ? REPORT : PAGES)
                    .putHeader("X-Content-Type-Options", "nosniff")
                    .putHeader("Referrer-Policy", "same-origin")
                    .putHeader("Cache-Control", "no-store");
            context.next();
        });
    }
}
