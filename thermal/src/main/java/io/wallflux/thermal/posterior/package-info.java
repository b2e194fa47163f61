/** What a fit says about a wall, whichever method made it. */
@NullMarked
package io.wallflux.thermal.posterior;

import org.jspecify.annotations.NullMarked;
