package io.wallflux.system;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import io.wallflux.events.Json;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.security.GeneralSecurityException;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.Signature;
import java.security.interfaces.RSAPublicKey;
import java.time.Instant;
import java.util.Arrays;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;

/** The least of an OpenID provider, on loopback: discovery, a key, a login page, tokens for any code, and introspection. */
final class OidcProvider implements AutoCloseable {
    final String url;

    /** What a login yields. After a {@link #reset} it has the role write. */
    volatile String accessToken;

    /** How often it has been asked about a token. It calls every one active, with the scope admin, for another client. */
    final AtomicInteger introspections = new AtomicInteger();

    private volatile String idToken;

    private final HttpServer server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    private final KeyPair keys = KeyPairGenerator.getInstance("RSA").generateKeyPair();

    OidcProvider() throws IOException, GeneralSecurityException {
        url = "http://127.0.0.1:" + server.getAddress().getPort();
        byte[] modulus = ((RSAPublicKey) keys.getPublic()).getModulus().toByteArray();
        serve(
                "/.well-known/openid-configuration",
                () -> Map.of(
                        "issuer",
                        url,
                        "authorization_endpoint",
                        url + "/login",
                        "token_endpoint",
                        url + "/token",
                        "introspection_endpoint",
                        url + "/introspect",
                        "jwks_uri",
                        url + "/keys"));
        serve(
                "/keys",
                () -> Map.of(
                        "keys",
                        List.of(Map.of(
                                "kty",
                                "RSA",
                                "kid",
                                "1",
                                "e",
                                "AQAB",
                                "n",
                                base64(Arrays.copyOfRange(modulus, 1, modulus.length))))));
        serve("/token", () -> Map.of("token_type", "Bearer", "id_token", idToken, "access_token", accessToken));
        serve("/introspect", () -> {
            introspections.incrementAndGet();
            return Map.of("active", true, "client_id", "other-app", "sub", "stranger", "scope", "admin");
        });
        // As with a real login form, the browser leaves by an address that lacks the fragment that it came with.
        server.createContext("/login", exchange -> {
            String query = exchange.getRequestURI().getRawQuery();
            String back = parameter(query, "redirect_uri") + "?code=any&state=" + parameter(query, "state");
            reply(exchange, "text/html", ("<a href='" + back + "'>Log in</a>").getBytes(StandardCharsets.UTF_8));
        });
        reset();
        server.start();
    }

    static String parameter(String query, String name) {
        return URLDecoder.decode(query.replaceFirst(".*\\b" + name + "=([^&]*).*", "$1"), StandardCharsets.UTF_8);
    }

    void reset() {
        idToken = token("wallflux", "none", 600);
        accessToken = token("wallflux", "write", 600);
    }

    String token(String audience, String role, long secondsToLive) {
        return sign(Map.of("aud", audience, "groups", List.of(role)), secondsToLive);
    }

    /** With the claims that Keycloak gives a client that has no mappers. */
    String keycloakToken(String client, String role) {
        Map<String, Object> roles = Map.of("wallflux", Map.of("roles", List.of(role)));
        return sign(Map.of("aud", "account", "azp", client, "typ", "Bearer", "resource_access", roles), 600);
    }

    /** Signed with a key that the provider does not publish. */
    String tokenOfUnknownKey() {
        return sign(Map.of("aud", "wallflux", "groups", List.of("admin")), 600, "unknown");
    }

    private String sign(Map<String, Object> own, long secondsToLive) {
        return sign(own, secondsToLive, "1");
    }

    private String sign(Map<String, Object> own, long secondsToLive, String key) {
        long now = Instant.now().getEpochSecond();
        Map<String, Object> claims =
                new HashMap<>(Map.of("iss", url, "sub", "tester", "iat", now - 1000, "exp", now + secondsToLive));
        claims.putAll(own);
        String signed =
                base64(Json.write(Map.of("alg", "RS256", "typ", "JWT", "kid", key))) + "." + base64(Json.write(claims));
        try {
            Signature signature = Signature.getInstance("SHA256withRSA");
            signature.initSign(keys.getPrivate());
            signature.update(signed.getBytes(StandardCharsets.UTF_8));
            return signed + "." + base64(signature.sign());
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException(e);
        }
    }

    @Override
    public void close() {
        server.stop(0);
    }

    private void serve(String path, Supplier<Object> document) {
        server.createContext(path, exchange -> reply(exchange, "application/json", Json.write(document.get())));
    }

    private static void reply(HttpExchange exchange, String type, byte[] body) throws IOException {
        exchange.getResponseHeaders().set("Content-Type", type);
        exchange.sendResponseHeaders(200, body.length);
        exchange.getResponseBody().write(body);
        exchange.close();
    }

    private static String base64(byte[] bytes) {
        return Base64.getUrlEncoder().withoutPadding().encodeToString(bytes);
    }
}
