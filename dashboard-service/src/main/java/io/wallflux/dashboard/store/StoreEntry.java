package io.wallflux.dashboard.store;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/**
 * One thing on a shelf. Its key is the shelf's letter, the owner, a zero and the place; its value is the version, the
 * timestamp and the content.
 *
 * @param owner a wall's id, or a topic's name
 * @param suffix what tells it from the owner's other entries, and orders them
 * @param timestamp of the record that it came from
 */
public record StoreEntry(KeySpace space, String owner, byte[] suffix, long timestamp, byte[] content) {
    static final byte VERSION = 1;

    private static final int HEAD = 1 + Long.BYTES;

    /** A place that sorts as these numbers do. With none, the place of an owner's only entry. */
    public static byte[] at(long... numbers) {
        ByteBuffer suffix = ByteBuffer.allocate(numbers.length * Long.BYTES);
        for (long number : numbers) {
            suffix.putLong(number ^ Long.MIN_VALUE);
        }
        return suffix.array();
    }

    /** The first number of the place. */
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
        if (value.length < HEAD || value[0] != VERSION) {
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
                Arrays.copyOfRange(value, HEAD, value.length));
    }

    byte[] key() {
        return key(space, owner, suffix);
    }

    byte[] value() {
        return ByteBuffer.allocate(HEAD + content.length)
                .put(VERSION)
                .putLong(timestamp)
                .put(content)
                .array();
    }
}
