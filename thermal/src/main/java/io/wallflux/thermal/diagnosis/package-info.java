/** Typed findings on a fit, the verdict of both methods, and their sentences. */
@NullMarked
package io.wallflux.thermal.diagnosis;

import org.jspecify.annotations.NullMarked;
