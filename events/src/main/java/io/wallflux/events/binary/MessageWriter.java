package io.wallflux.events.binary;

import io.wallflux.events.Json;
import java.util.Arrays;

/** Writes a message. Integers take seven bits to a byte, lowest first. */
final class MessageWriter {
    private byte[] bytes;
    private int size;

    MessageWriter(MessageKind kind, int expectedSize) {
        bytes = new byte[expectedSize];
        unsignedByte(kind.code());
        unsignedByte(MessageKind.VERSION);
    }

    /** Maps 0, -1, 1, -2 to 0, 1, 2, 3, so that small numbers of either sign are short. */
    static long zigzag(long value) {
        return (value << 1) ^ (value >> 63);
    }

    void unsignedByte(int value) {
        reserve(1);
        bytes[size++] = (byte) value;
    }

    void unsigned(long value) {
        reserve(10);
        long rest = value;
        for (; (rest & ~0x7FL) != 0; rest >>>= 7) {
            bytes[size++] = (byte) (rest | 0x80);
        }
        bytes[size++] = (byte) rest;
    }

    void signed(long value) {
        unsigned(zigzag(value));
    }

    /** The lowest bytes of a number, lowest first. */
    void fixed(long value, int width) {
        reserve(width);
        for (int i = 0; i < width; i++) {
            bytes[size++] = (byte) (value >>> (8 * i));
        }
    }

    /** Small, irregular parts travel as JSON, so that they can gain fields without a new version. */
    void json(Object value) {
        bytes(Json.write(value));
    }

    /** Their number, and then the bytes. */
    void bytes(byte[] part) {
        unsigned(part.length);
        reserve(part.length);
        System.arraycopy(part, 0, bytes, size, part.length);
        size += part.length;
    }

    byte[] toBytes() {
        return Arrays.copyOf(bytes, size);
    }

    private void reserve(int more) {
        if (size + more > bytes.length) {
            bytes = Arrays.copyOf(bytes, 2 * (size + more));
        }
    }
}
