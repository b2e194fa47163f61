/** What drives a wall's faces besides the measured temperatures: sun, sky, wind and the room. */
@org.jspecify.annotations.NullMarked
package io.wallflux.thermal.forcing;
