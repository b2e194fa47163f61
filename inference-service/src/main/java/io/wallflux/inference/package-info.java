/** A posterior for each window, and the alerts that follow from them. */
@org.jspecify.annotations.NullMarked
package io.wallflux.inference;
