/** The wallflux command. */
@NullMarked
package io.wallflux.cli;

import org.jspecify.annotations.NullMarked;
