/** The entry points: prepare a window, infer its posterior, and assess what it taught. */
@NullMarked
package io.wallflux.thermal;

import org.jspecify.annotations.NullMarked;
