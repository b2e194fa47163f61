package io.wallflux.thermal.monitoring;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** What the {@link Monitor} remembers of one wall. It is immutable, and under 5 kB however long the wall is watched. */
public final class MonitorState {
    /** Before the first window. */
    public static final MonitorState EMPTY = new WorkingState().save();

    private final byte[] bytes;

    MonitorState(byte[] bytes) {
        this.bytes = bytes;
    }

    /**
     * Reads what {@link #toBytes} wrote, in this version or an earlier one.
     *
     * @throws IllegalArgumentException if the bytes are not such a state
     */
    public static MonitorState fromBytes(byte[] bytes) {
        return WorkingState.load(bytes).save();
    }

    /** The stored form, which starts with its version. */
    public byte[] toBytes() {
        return bytes.clone();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof MonitorState state && Arrays.equals(bytes, state.bytes);
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(bytes);
    }
}
