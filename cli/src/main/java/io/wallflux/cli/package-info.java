/** The wallflux command. */
@org.jspecify.annotations.NullMarked
package io.wallflux.cli;
