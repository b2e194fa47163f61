/** From readings to a window: screening, block averages, smoothing and noise estimates. */
@NullMarked
package io.wallflux.thermal.window;

import org.jspecify.annotations.NullMarked;
