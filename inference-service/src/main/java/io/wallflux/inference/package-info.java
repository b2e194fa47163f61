/** A posterior for each window, and the alerts that follow from them. */
@NullMarked
package io.wallflux.inference;

import org.jspecify.annotations.NullMarked;
