/** Heat conduction through a wall, as a linear system of decaying modes. */
@NullMarked
package io.wallflux.thermal.conduction;

import org.jspecify.annotations.NullMarked;
