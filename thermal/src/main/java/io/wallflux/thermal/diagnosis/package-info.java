/** Typed findings on a fit, the verdict of both methods, and their sentences. */
@org.jspecify.annotations.NullMarked
package io.wallflux.thermal.diagnosis;
