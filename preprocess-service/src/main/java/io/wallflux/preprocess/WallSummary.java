package io.wallflux.preprocess;

import io.wallflux.events.binary.ReadingsCodec;
import io.wallflux.thermal.series.Channel;
import io.wallflux.thermal.series.Readings;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The one small value that each reading reads and writes. New readings wait in its buffer, as they came, until there
 * are enough of them to be worth rewriting a chunk.
 */
final class WallSummary {
    private static final byte VERSION = 1;
    /** About twenty rows of three channels. The whole value is rewritten for each record, so it stays small. */
    private static final int BUFFER_BYTES = 400;
    /** The fixed fields and 16 strays take 200 bytes. A channel takes its newest time, and a bit of the mask. */
    private static final int MOST_OTHER_BYTES = 256 + (Long.BYTES + 1) * Channel.values().length;

    final ArrivalTracker arrivals;
    final WatermarkTracker tracker;
    WindowSchedule schedule;

    /** The readings before this time have been in a window. */
    long publishedUpTo = WatermarkTracker.NEVER;

    /** The watermark when the last window went out, or when there first was one. */
    long watermarkAtLastWindow = WatermarkTracker.NEVER;

    /** No stored reading is older. */
    long oldest = Long.MAX_VALUE;

    private byte[] buffer = {};

    WallSummary(WindowSchedule schedule) {
        this.schedule = schedule;
        arrivals = new ArrivalTracker();
        tracker = new WatermarkTracker();
    }

    private WallSummary(ByteBuffer bytes) {
        arrivals = new ArrivalTracker(bytes);
        schedule = WindowSchedule.read(bytes);
        tracker = new WatermarkTracker(bytes);
        publishedUpTo = bytes.getLong();
        watermarkAtLastWindow = bytes.getLong();
        oldest = bytes.getLong();
        buffer = new byte[bytes.remaining()];
        bytes.get(buffer);
    }

    /** Throws IllegalArgumentException if the bytes are not such a value in a known version. */
    static WallSummary decode(byte[] stored) {
        if (stored.length == 0 || stored[0] != VERSION) {
            throw new IllegalArgumentException("The wall's stored state is of an unknown version");
        }
        try {
            return new WallSummary(ByteBuffer.wrap(stored, 1, stored.length - 1));
        } catch (RuntimeException e) {
            throw new IllegalArgumentException("The wall's stored state is damaged", e);
        }
    }

    byte[] encode() {
        ByteBuffer bytes = ByteBuffer.allocate(MOST_OTHER_BYTES + buffer.length).put(VERSION);
        arrivals.write(bytes);
        schedule.write(bytes);
        tracker.write(bytes);
        bytes.putLong(publishedUpTo)
                .putLong(watermarkAtLastWindow)
                .putLong(oldest)
                .put(buffer);
        return Arrays.copyOf(bytes.array(), bytes.position());
    }

    /** Adds an encoded batch to the buffer, if there is room. */
    boolean append(byte[] batch) {
        if (batch.length > Byte.MAX_VALUE || buffer.length + batch.length >= BUFFER_BYTES) {
            return false;
        }
        int end = buffer.length;
        buffer = Arrays.copyOf(buffer, end + 1 + batch.length);
        buffer[end] = (byte) batch.length;
        System.arraycopy(batch, 0, buffer, end + 1, batch.length);
        return true;
    }

    /** Empties the buffer, and gives its batches in the order in which they came. */
    List<Readings> drainBuffer() {
        List<Readings> batches = new ArrayList<>();
        for (int at = 0; at < buffer.length; at += 1 + buffer[at]) {
            batches.add(ReadingsCodec.decode(Arrays.copyOfRange(buffer, at + 1, at + 1 + buffer[at])));
        }
        buffer = new byte[0];
        return batches;
    }
}
