/** What each fit has taught, whether to go on, and plans for campaigns not yet run. */
@org.jspecify.annotations.NullMarked
package io.wallflux.design;
