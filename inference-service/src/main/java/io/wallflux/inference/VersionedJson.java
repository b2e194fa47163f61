package io.wallflux.inference;

import io.wallflux.events.Json;
import java.nio.ByteBuffer;
import java.util.Arrays;

/** A stored value that is a byte for its version, and then JSON. */
final class VersionedJson {
    private VersionedJson() {}

    static byte[] encode(byte version, Object value) {
        byte[] json = Json.write(value);
        return ByteBuffer.allocate(1 + json.length).put(version).put(json).array();
    }

    /** Throws IllegalArgumentException if the bytes are not such a value in this version. */
    static <T> T decode(byte version, byte[] stored, Class<T> type) {
        if (stored.length == 0 || stored[0] != version) {
            throw new IllegalArgumentException("The stored " + type.getSimpleName() + " is of an unknown version");
        }
        return Json.read(Arrays.copyOfRange(stored, 1, stored.length), type);
    }
}
