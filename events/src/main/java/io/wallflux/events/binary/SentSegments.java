package io.wallflux.events.binary;

import io.wallflux.thermal.monitoring.Hours;
import java.nio.ByteBuffer;
import java.nio.IntBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What a wall's consumers have been sent: the checksums of a run of segments. Preprocess stores it.
 *
 * @param first the number of the first
 */
public record SentSegments(int first, int[] checksums) {
    public static final SentSegments NONE = new SentSegments(0, new int[0]);

    private static final byte VERSION = 1;

    /** Hourly windows send each segment again once in so many hours, so a consumer that lacks one has all within a day. */
    private static final int REPEAT_HOURS = 24;

    /** Takes a record's key and value. */
    public interface Sink {
        void send(String key, byte @Nullable [] value);
    }

    /** Reads what {@link #encode} gave, or throws IllegalArgumentException. */
    public static SentSegments decode(byte @Nullable [] stored) {
        if (stored == null) {
            return NONE;
        }
        if (stored.length < 1 + Integer.BYTES || stored[0] != VERSION) {
            throw new IllegalArgumentException("The wall's list of segments is of an unknown version");
        }
        IntBuffer numbers =
                ByteBuffer.wrap(stored, 1, stored.length - 1).slice().asIntBuffer();
        SentSegments sent = new SentSegments(numbers.get(), new int[numbers.remaining()]);
        numbers.get(sent.checksums);
        return sent;
    }

    /** Null if there are none. */
    public byte @Nullable [] encode() {
        ByteBuffer bytes = ByteBuffer.allocate(1 + Integer.BYTES * (1 + checksums.length))
                .put(VERSION)
                .putInt(first);
        Arrays.stream(checksums).forEach(bytes::putInt);
        return checksums.length == 0 ? null : bytes.array();
    }

    /** Sends the segments that a window needs, then the window, then tombstones for the rest. Gives what is then sent. */
    public SentSegments send(String wall, SegmentedWindow window, Sink sink) {
        List<Segment> segments = window.segments();
        SentSegments after = new SentSegments(
                segments.isEmpty() ? 0 : segments.get(0).number(),
                IntStream.range(0, segments.size()).map(window::checksum).toArray());
        long hour = Hours.of(window.end());
        for (int i = 0; i < segments.size(); i++) {
            int number = after.first + i;
            if (!has(number)
                    || checksums[number - first] != after.checksums[i]
                    || (hour - number) % REPEAT_HOURS == 0) {
                sink.send(Segment.key(wall, number), segments.get(i).encode());
            }
        }
        sink.send(wall, window.encode());
        return withdrawAllBut(after, wall, sink);
    }

    /** Sends a tombstone for each. */
    public SentSegments withdraw(String wall, Sink sink) {
        return withdrawAllBut(NONE, wall, sink);
    }

    private SentSegments withdrawAllBut(SentSegments kept, String wall, Sink sink) {
        for (int number = first; has(number); number++) {
            if (!kept.has(number)) {
                sink.send(Segment.key(wall, number), null);
            }
        }
        return kept;
    }

    private boolean has(int number) {
        return number >= first && number < first + checksums.length;
    }
}
