package io.wallflux.formats.file.readings;

import io.wallflux.formats.file.clock.UnsortedReadings;
import io.wallflux.formats.file.options.FileLimits;
import io.wallflux.thermal.series.Trace;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.BitSet;

/** One channel's readings in a temporary file, so that at most one channel is in the heap. Write, then read. */
public final class ReadingBuffer {
    private static final int ENTRY_BYTES = Long.BYTES + Double.BYTES + Integer.BYTES;

    private final Path file;
    private final ByteBuffer buffer = ByteBuffer.allocate(4096 * ENTRY_BYTES);
    private final BitSet repeatedHour = new BitSet();
    private long position;
    private int size;
    private int unread;

    /** The reading that {@link #advance} has reached; the time is {@code Long.MAX_VALUE} after the last. */
    private long time;

    private double value;
    private int line;

    public ReadingBuffer(Path file) {
        this.file = file;
    }

    public long time() {
        return time;
    }

    public double value() {
        return value;
    }

    public int size() {
        return size;
    }

    void add(long millis, double reading, int atLine, boolean inRepeatedHour) throws IOException {
        FileLimits.check(
                size + 1,
                FileLimits.READINGS_PER_CHANNEL,
                "A channel has more than the limit of %s readings. Read a part, with --from and --to");
        if (!buffer.hasRemaining()) {
            flush();
        }
        buffer.putLong(millis).putDouble(reading).putInt(atLine);
        repeatedHour.set(size++, inRepeatedHour);
    }

    /** Everything added so far, in the file's order. */
    public UnsortedReadings load() throws IOException {
        UnsortedReadings sequence =
                new UnsortedReadings(new long[size], new double[size], new int[size], (BitSet) repeatedHour.clone());
        rewind();
        for (int i = 0; i < size; i++, advance()) {
            sequence.millis()[i] = time;
            sequence.values()[i] = value;
            sequence.lines()[i] = line;
        }
        return sequence;
    }

    /** Replaces the content, and moves to its first reading. */
    public void replace(Trace trace) throws IOException {
        buffer.clear();
        position = 0;
        size = 0;
        for (int i = 0; i < trace.size(); i++) {
            add(trace.millis()[i], trace.values()[i], 0, false);
        }
        rewind();
    }

    public void advance() throws IOException {
        if (unread == 0) {
            time = Long.MAX_VALUE;
            return;
        }
        if (!buffer.hasRemaining()) {
            buffer.clear().limit(Math.min(buffer.capacity(), unread * ENTRY_BYTES));
            try (FileChannel in = FileChannel.open(file)) {
                while (buffer.hasRemaining()) {
                    int count = in.read(buffer, position);
                    if (count < 0) {
                        throw new IOException("The temporary file " + file + " was cut short");
                    }
                    position += count;
                }
            }
            buffer.flip();
        }
        unread--;
        time = buffer.getLong();
        value = buffer.getDouble();
        line = buffer.getInt();
    }

    /** Moves back to the first reading, once it has been read from. */
    public void restart() throws IOException {
        buffer.limit(0);
        position = 0;
        unread = size;
        advance();
    }

    private void rewind() throws IOException {
        flush();
        restart();
    }

    private void flush() throws IOException {
        buffer.flip();
        try (FileChannel out = FileChannel.open(file, StandardOpenOption.WRITE)) {
            while (buffer.hasRemaining()) {
                position += out.write(buffer, position);
            }
        }
        buffer.clear();
    }
}
