/** What a fit says about a wall, whichever method made it. */
@org.jspecify.annotations.NullMarked
package io.wallflux.thermal.posterior;
