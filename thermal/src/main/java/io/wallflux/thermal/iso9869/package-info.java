/** The average method of ISO 9869-1, its end-of-test criteria and its storage correction. */
@org.jspecify.annotations.NullMarked
package io.wallflux.thermal.iso9869;
