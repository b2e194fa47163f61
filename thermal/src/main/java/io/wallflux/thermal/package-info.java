/** The entry points: prepare a window, infer its posterior, and assess what it taught. */
@org.jspecify.annotations.NullMarked
package io.wallflux.thermal;
