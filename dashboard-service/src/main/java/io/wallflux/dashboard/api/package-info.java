/** The routes that the dashboard answers itself. */
@NullMarked
package io.wallflux.dashboard.api;

import org.jspecify.annotations.NullMarked;
