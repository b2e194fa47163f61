/** From each wall's readings to its windows, on the wall's own time. */
@NullMarked
package io.wallflux.preprocess;

import org.jspecify.annotations.NullMarked;
