/** Destinations as the operator sets them. */
@org.jspecify.annotations.NullMarked
package io.wallflux.notify.settings;
