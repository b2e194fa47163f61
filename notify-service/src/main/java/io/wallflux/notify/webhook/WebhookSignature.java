package io.wallflux.notify.webhook;

import io.wallflux.notify.settings.DestinationSettings;
import java.nio.charset.StandardCharsets;
import java.security.GeneralSecurityException;
import java.util.Base64;
import java.util.List;
import java.util.Optional;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;

/** The symmetric scheme of Standard Webhooks 1.0.0: HMAC-SHA256 of {@code id.timestamp.body}, once with each secret. */
final class WebhookSignature {
    private static final String ALGORITHM = "HmacSHA256";

    /** The specification's bounds on a secret, in bytes. */
    private static final int SHORTEST = 24;

    private static final int LONGEST = 64;

    private final List<SecretKeySpec> keys;

    WebhookSignature(DestinationSettings settings) {
        keys = settings.list("SECRET").stream()
                .map(secret -> key(secret, settings))
                .toList();
    }

    /** The value of {@code webhook-signature}, if there is a secret. */
    Optional<String> header(String id, long timestamp, byte[] body) {
        byte[] start = (id + "." + timestamp + ".").getBytes(StandardCharsets.UTF_8);
        return keys.stream().map(key -> sign(key, start, body)).reduce((one, other) -> one + " " + other);
    }

    private static String sign(SecretKeySpec key, byte[] start, byte[] body) {
        try {
            Mac mac = Mac.getInstance(ALGORITHM);
            mac.init(key);
            mac.update(start);
            return "v1," + Base64.getEncoder().encodeToString(mac.doFinal(body));
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException("Every JVM has " + ALGORITHM, e);
        }
    }

    private static SecretKeySpec key(String secret, DestinationSettings settings) {
        IllegalArgumentException wrong = settings.wrong(
                "SECRET",
                "must be whsec_ and then " + SHORTEST + " to " + LONGEST
                        + " bytes in base64, as from: echo whsec_$(openssl rand -base64 32)");
        byte[] bytes;
        try {
            bytes = Base64.getDecoder().decode(secret.replaceFirst("^whsec_", ""));
        } catch (IllegalArgumentException quotesTheSecret) {
            throw wrong;
        }
        if (bytes.length < SHORTEST || bytes.length > LONGEST) {
            throw wrong;
        }
        return new SecretKeySpec(bytes, ALGORITHM);
    }
}
