package io.wallflux.design.estate;

import io.wallflux.events.Json;
import java.nio.ByteBuffer;
import java.util.Arrays;

/** The estate's messages and stored values: a byte for the version, and then JSON. */
final class EstateFormat {
    private static final byte VERSION = 1;

    private EstateFormat() {}

    static byte[] encode(Object value) {
        byte[] json = Json.write(value);
        return ByteBuffer.allocate(1 + json.length).put(VERSION).put(json).array();
    }

    /**
     * Reads one.
     *
     * @throws IllegalArgumentException with the cause, if the bytes are not such a value in a known version
     */
    static <T> T decode(byte[] bytes, Class<T> type) {
        if (bytes.length == 0 || bytes[0] != VERSION) {
            throw new IllegalArgumentException("Not an estate's message in version " + VERSION);
        }
        return Json.read(Arrays.copyOfRange(bytes, 1, bytes.length), type);
    }
}
