/** Walls' definitions and posteriors as the figures of an estate take them, and the event that gives a building's. */
@org.jspecify.annotations.NullMarked
package io.wallflux.events.estate;
