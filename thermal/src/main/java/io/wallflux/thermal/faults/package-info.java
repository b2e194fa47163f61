/** Spikes, stuck values and silent channels. */
@NullMarked
package io.wallflux.thermal.faults;

import org.jspecify.annotations.NullMarked;
