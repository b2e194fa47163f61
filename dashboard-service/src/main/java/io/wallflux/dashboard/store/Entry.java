package io.wallflux.dashboard.store;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/**
 * One thing on a shelf. Its key is the shelf's letter, the owner, a zero and the place; its value is the version, the
 * timestamp and the content.
 *
 * @param owner a wall's id, or a topic's name
 * @param place what tells it from the owner's other entries, and orders them
 * @param timestamp of the record that it came from
 */
public record Entry(Shelf shelf, String owner, byte[] place, long timestamp, byte[] content) {
    static final byte VERSION = 1;

    private static final int HEAD = 1 + Long.BYTES;

    /** A place that sorts as these numbers do. With none, the place of an owner's only entry. */
    public static byte[] at(long... numbers) {
        ByteBuffer place = ByteBuffer.allocate(numbers.length * Long.BYTES);
        for (long number : numbers) {
            place.putLong(number ^ Long.MIN_VALUE);
        }
        return place.array();
    }

    /** The first number of the place. */
    public long position() {
        return ByteBuffer.wrap(place).getLong() ^ Long.MIN_VALUE;
    }

    static byte[] key(Shelf shelf, String owner, byte[] place) {
        byte[] name = owner.getBytes(StandardCharsets.UTF_8);
        return ByteBuffer.allocate(name.length + place.length + 2)
                .put(shelf.letter)
                .put(name)
                .put((byte) 0)
                .put(place)
                .array();
    }

    static Entry decode(Shelf shelf, byte[] key, byte[] value) {
        if (value.length < HEAD || value[0] != VERSION) {
            throw new IllegalStateException("The stored state is not of version " + VERSION);
        }
        int zero = 1;
        while (key[zero] != 0) {
            zero++;
        }
        return new Entry(
                shelf,
                new String(key, 1, zero - 1, StandardCharsets.UTF_8),
                Arrays.copyOfRange(key, zero + 1, key.length),
                ByteBuffer.wrap(value).getLong(1),
                Arrays.copyOfRange(value, HEAD, value.length));
    }

    byte[] key() {
        return key(shelf, owner, place);
    }

    byte[] value() {
        return ByteBuffer.allocate(HEAD + content.length)
                .put(VERSION)
                .putLong(timestamp)
                .put(content)
                .array();
    }
}
