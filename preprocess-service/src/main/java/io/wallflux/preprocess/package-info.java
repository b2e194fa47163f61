/** From each wall's readings to its windows, on the wall's own time. */
@org.jspecify.annotations.NullMarked
package io.wallflux.preprocess;
