/** The routes that the dashboard answers itself. */
@org.jspecify.annotations.NullMarked
package io.wallflux.dashboard.api;
