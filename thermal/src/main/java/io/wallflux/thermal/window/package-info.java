/** From readings to a window: screening, block averages, smoothing and noise estimates. */
@org.jspecify.annotations.NullMarked
package io.wallflux.thermal.window;
