package io.wallflux.runtime.access;

import io.vertx.core.http.HttpServerRequest;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import io.wallflux.runtime.http.Problem;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.util.UUID;
import java.util.regex.Pattern;

/**
 * What a person sees of Wallflux while logging in by OIDC.
 *
 * <p>The dashboard's pages differ only after the {@code #}, which a browser never sends and loses at the provider's
 * form. So a script first moves that part into the query of {@code /login}, which Quarkus restores after the login, and
 * {@code /login} moves it back.
 */
@Singleton
final class LoginPages {
    private static final Pattern FRAGMENT = Pattern.compile("#[!-~]*");
    private static final String PAGE = """
            <!DOCTYPE html>
            <html lang="en">
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <title>Wallflux</title>
            <style nonce="%1$s">
              body { max-width: 36rem; margin: 4rem auto; padding: 0 1rem; font: 16px/1.5 system-ui, sans-serif;
                color: #22303a; background: #f4f6f7; overflow-wrap: break-word; }
            </style>
            %2$s
            </html>
            """;
    private static final String KEEP_FRAGMENT = """
            <script nonce="%s">location.replace('/login?page=' + encodeURIComponent(location.hash));</script>
            <p><a href="/login">Sign in to Wallflux</a></p>""";
    private static final String REFUSAL = """
            <h1>Wallflux cannot let you in</h1>
            <p>%s</p>
            <p><a href="/">Try again</a>, or show this to whoever runs Wallflux.</p>""";

    private final Tokens tokens;

    LoginPages(Tokens tokens) {
        this.tokens = tokens;
    }

    void route(@Observes Router router) {
        if (tokens.oidc()) {
            router.get("/login").handler(LoginPages::returnToPage);
        }
    }

    /** Whether a request is from someone who can be sent to the provider, and shown a page. */
    boolean isPerson(HttpServerRequest request) {
        return tokens.oidc()
                && request.getHeader("Authorization") == null
                && String.valueOf(request.getHeader("Accept")).contains("text/html");
    }

    /** Whether a browser is opening the dashboard, at an address whose fragment may name a page. */
    static boolean mayHaveFragment(RoutingContext context) {
        return "navigate".equals(context.request().getHeader("Sec-Fetch-Mode"))
                && context.normalizedPath().matches("/(index\\.html)?");
    }

    static void keepFragment(RoutingContext context) {
        String nonce = UUID.randomUUID().toString();
        context.response().headers().remove("Location");
        send(context, 200, nonce, KEEP_FRAGMENT.formatted(nonce));
    }

    /** Gives a person the reason as a page, and a program as a problem document. */
    void refuse(RoutingContext context, int status, String reason) {
        if (isPerson(context.request())) {
            String text = reason.replace("&", "&amp;").replace("<", "&lt;");
            send(context, status, UUID.randomUUID().toString(), REFUSAL.formatted(text));
        } else {
            new Problem(status, reason).send(context);
        }
    }

    private static void returnToPage(RoutingContext context) {
        String page = context.request().getParam("page", "");
        var unused = context.redirect(FRAGMENT.matcher(page).matches() ? "/" + page : "/");
    }

    private static void send(RoutingContext context, int status, String nonce, String content) {
        String policy = "default-src 'none'; script-src 'nonce-%1$s'; style-src 'nonce-%1$s'; base-uri 'none';"
                + " form-action 'none'; frame-ancestors 'none'";
        var unused = context.response()
                .setStatusCode(status)
                .putHeader("Content-Type", "text/html; charset=utf-8")
                .putHeader("Content-Security-Policy", policy.formatted(nonce))
                .putHeader("Cache-Control", "no-store")
                .end(PAGE.formatted(nonce, content));
    }
}
