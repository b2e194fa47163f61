package io.wallflux.dashboard.store;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/**
 * A key and its value. The key is the space's letter, the owner, a zero and the suffix; the value is the version, the
 * timestamp and the content.
 *
 * @param owner a wall's id, or a topic's name
 * @param suffix what tells it from the owner's other entries, and orders them
 * @param timestamp of the record that it came from
 */
public record StoreEntry(KeySpace space, String owner, byte[] suffix, long timestamp, byte[] content) {
    static final byte VERSION = 1;

    private static final int HEADER_BYTES = 1 + Long.BYTES;

    /** A suffix that sorts as these numbers do. With none, that of an owner's only entry. */
    public static byte[] at(long... numbers) {
        ByteBuffer suffix = ByteBuffer.allocate(numbers.length * Long.BYTES);
        for (long number : numbers) {
            suffix.putLong(number ^ Long.MIN_VALUE);
        }
        return suffix.array();
    }

    /** The first number of the suffix. */
    public long position() {
        return ByteBuffer.wrap(suffix).getLong() ^ Long.MIN_VALUE;
    }

    static byte[] key(KeySpace space, String owner, byte[] suffix) {
        byte[] name = owner.getBytes(StandardCharsets.UTF_8);
        return ByteBuffer.allocate(name.length + suffix.length + 2)
                .put(space.letter)
                .put(name)
                .put((byte) 0)
                .put(suffix)
                .array();
    }

    static StoreEntry decode(KeySpace space, byte[] key, byte[] value) {
        if (value.length < HEADER_BYTES || value[0] != VERSION) {
            throw new IllegalStateException("The stored state is not of version " + VERSION);
        }
        int zero = 1;
        while (key[zero] != 0) {
            zero++;
        }
        return new StoreEntry(
                space,
                new String(key, 1, zero - 1, StandardCharsets.UTF_8),
                Arrays.copyOfRange(key, zero + 1, key.length),
                ByteBuffer.wrap(value).getLong(1),
                Arrays.copyOfRange(value, HEADER_BYTES, value.length));
    }

    byte[] key() {
        return key(space, owner, suffix);
    }

    byte[] value() {
        return ByteBuffer.allocate(HEADER_BYTES + content.length)
                .put(VERSION)
                .putLong(timestamp)
                .put(content)
                .array();
    }
}
