/** Channels, readings and blocks. */
@NullMarked
package io.wallflux.thermal.series;

import org.jspecify.annotations.NullMarked;
