/** Channels, readings and blocks. */
@org.jspecify.annotations.NullMarked
package io.wallflux.thermal.series;
