package io.wallflux.preprocess;

import io.wallflux.thermal.series.Readings;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The one small value that each reading reads and writes. New readings wait in its tail, as they came, until there
 * are enough of them to be worth rewriting a chunk.
 */
final class Head {
    private static final byte VERSION = 1;
    private static final int LONGEST_TAIL = 400;
    private static final int LONGEST_REST = 256;

    final Pace pace;
    final Frontier frontier;
    Timetable timetable;

    /** The readings before this time have been in a window. */
    long seenUpTo = Frontier.NEVER;

    /** The watermark when the last window went out, or when there first was one. */
    long marked = Frontier.NEVER;

    /** No stored reading is older. */
    long oldest = Long.MAX_VALUE;

    private byte[] tail = {};

    Head(Timetable timetable) {
        this.timetable = timetable;
        pace = new Pace();
        frontier = new Frontier();
    }

    private Head(ByteBuffer bytes) {
        pace = new Pace(bytes);
        timetable = Timetable.read(bytes);
        frontier = new Frontier(bytes);
        seenUpTo = bytes.getLong();
        marked = bytes.getLong();
        oldest = bytes.getLong();
        tail = new byte[bytes.remaining()];
        bytes.get(tail);
    }

    /** Throws IllegalArgumentException if the bytes are not a head in a known version. */
    static Head decode(byte[] stored) {
        if (stored.length == 0 || stored[0] != VERSION) {
            throw new IllegalArgumentException("The wall's stored state is of an unknown version");
        }
        try {
            return new Head(ByteBuffer.wrap(stored, 1, stored.length - 1));
        } catch (BufferUnderflowException | NegativeArraySizeException e) {
            throw new IllegalArgumentException("The wall's stored state is damaged", e);
        }
    }

    byte[] encode() {
        ByteBuffer bytes = ByteBuffer.allocate(LONGEST_REST + tail.length).put(VERSION);
        pace.write(bytes);
        timetable.write(bytes);
        frontier.write(bytes);
        bytes.putLong(seenUpTo).putLong(marked).putLong(oldest).put(tail);
        return Arrays.copyOf(bytes.array(), bytes.position());
    }

    /** Adds an encoded batch to the tail, if there is room. */
    boolean append(byte[] batch) {
        if (batch.length > Byte.MAX_VALUE || tail.length + batch.length >= LONGEST_TAIL) {
            return false;
        }
        int end = tail.length;
        tail = Arrays.copyOf(tail, end + 1 + batch.length);
        tail[end] = (byte) batch.length;
        System.arraycopy(batch, 0, tail, end + 1, batch.length);
        return true;
    }

    /** Empties the tail, and gives its batches in the order in which they came. */
    List<Readings> takeTail() {
        List<Readings> batches = new ArrayList<>();
        for (int at = 0; at < tail.length; at += 1 + tail[at]) {
            batches.add(Chunks.decode(Arrays.copyOfRange(tail, at + 1, at + 1 + tail[at])));
        }
        tail = new byte[0];
        return batches;
    }
}
