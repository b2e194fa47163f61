package io.wallflux.thermal.posterior;

/** What parts of a window teach about a fitted wall, worked out at the fitted parameters and so without new fits. */
public interface Information {
    /** What the window's blocks from index {@code from} up to but not including {@code to} would teach alone. */
    Lesson over(int from, int to);

    /**
     * What some blocks teach.
     *
     * @param nats the gain from the prior; never negative
     * @param relativeSdOfR as a fraction of R; infinite if they say nothing
     * @param relativeSdOfU as a fraction of U; infinite if they say nothing
     */
    record Lesson(double nats, double relativeSdOfR, double relativeSdOfU) {}
}
