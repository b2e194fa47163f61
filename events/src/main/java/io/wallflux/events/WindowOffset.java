package io.wallflux.events;

/** Offsets each wall's windows in time, so that a fleet does not ask for all its fits at once. */
public final class WindowOffset {
    private WindowOffset() {}

    /** How long after each multiple of a period a wall's window is due. Both are in milliseconds. */
    public static long of(String wall, long period) {
        // Fibonacci hashing spreads ids that differ only in their last character.
        long hash = (wall.hashCode() * 0x9E3779B9L) & 0xFFFFFFFFL;
        return (long) (hash * 0x1p-32 * period);
    }
}
