/** Spikes, stuck values and silent channels. */
@org.jspecify.annotations.NullMarked
package io.wallflux.thermal.faults;
