/** Reads a year of weather for the simulator. */
@NullMarked
package io.wallflux.formats.climate;

import org.jspecify.annotations.NullMarked;
