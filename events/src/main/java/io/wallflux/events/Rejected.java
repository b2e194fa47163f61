package io.wallflux.events;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.Arrays;
import java.util.Base64;
import org.jspecify.annotations.Nullable;

/**
 * Something that could not be used, and why.
 *
 * @param time when it was rejected
 * @param source where it came from: a topic's name, {@code http} or {@code mqtt}
 * @param reason a code in lower case with hyphens, such as {@code future-time}
 * @param count how many readings or records this event stands for
 * @param payload what was rejected, if it is UTF-8 text
 * @param payloadBase64 what was rejected, if it is not
 * @param truncated whether the payload was cut to {@link #LONGEST_PAYLOAD} bytes
 */
public record Rejected(
        int schema,
        @Nullable String wall,
        Instant time,
        String source,
        String reason,
        String message,
        long count,
        @Nullable String payload,
        @Nullable String payloadBase64,
        boolean truncated)
        implements Event {
    /** With the worst escaping, six characters for a byte, the event stays far below Kafka's 1 MB. */
    public static final int LONGEST_PAYLOAD = 65_536;

    private static final int LONGEST_TEXT = 1000;

    public Rejected {
        RequiredFields.check(schema, time, source, reason, message);
        message = shortened(message);
        wall = wall == null ? null : shortened(wall);
    }

    /** An event that keeps the rejected bytes, so that they can be mended and sent again. */
    public static Rejected of(
            @Nullable String wall,
            Instant time,
            String source,
            String reason,
            String message,
            long count,
            byte @Nullable [] bytes) {
        if (bytes == null) {
            return new Rejected(SCHEMA, wall, time, source, reason, message, count, null, null, false);
        }
        boolean truncated = bytes.length > LONGEST_PAYLOAD;
        byte[] kept = truncated ? Arrays.copyOf(bytes, LONGEST_PAYLOAD) : bytes;
        try {
            String text = StandardCharsets.UTF_8
                    .newDecoder()
                    .decode(ByteBuffer.wrap(kept))
                    .toString();
            return new Rejected(SCHEMA, wall, time, source, reason, message, count, text, null, truncated);
        } catch (CharacterCodingException notText) {
            String encoded = Base64.getEncoder().encodeToString(kept);
            return new Rejected(SCHEMA, wall, time, source, reason, message, count, null, encoded, truncated);
        }
    }

    private static String shortened(String text) {
        if (text.length() <= LONGEST_TEXT) {
            return text;
        }
        int end = Character.isHighSurrogate(text.charAt(LONGEST_TEXT - 2)) ? LONGEST_TEXT - 2 : LONGEST_TEXT - 1;
        return text.substring(0, end) + "…";
    }
}
