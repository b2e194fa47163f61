package io.wallflux.system;

import com.sun.net.httpserver.HttpServer;
import io.wallflux.events.Json;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.security.GeneralSecurityException;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.Signature;
import java.security.interfaces.RSAPublicKey;
import java.time.Instant;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/** The least of an OpenID provider, on loopback: discovery, a key, and tokens with the role write for any code. */
final class OidcProvider implements AutoCloseable {
    final String url;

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
        serve(
                "/token",
                () -> Map.of(
                        "token_type",
                        "Bearer",
                        "id_token",
                        token("wallflux", "none", 600),
                        "access_token",
                        token("wallflux", "write", 600)));
        server.start();
    }

    String token(String audience, String role, long secondsToLive) {
        long now = Instant.now().getEpochSecond();
        Map<String, Object> claims = Map.of(
                "iss",
                url,
                "sub",
                "tester",
                "aud",
                audience,
                "groups",
                List.of(role),
                "iat",
                now - 1000,
                "exp",
                now + secondsToLive);
        String signed =
                base64(Json.write(Map.of("alg", "RS256", "typ", "JWT", "kid", "1"))) + "." + base64(Json.write(claims));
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
        server.createContext(path, exchange -> {
            byte[] body = Json.write(document.get());
            exchange.getResponseHeaders().set("Content-Type", "application/json");
            exchange.sendResponseHeaders(200, body.length);
            exchange.getResponseBody().write(body);
            exchange.close();
        });
    }

    private static String base64(byte[] bytes) {
        return Base64.getUrlEncoder().withoutPadding().encodeToString(bytes);
    }
}
