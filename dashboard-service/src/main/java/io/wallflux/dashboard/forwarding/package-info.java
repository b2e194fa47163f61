/** The routes that other services answer. */
@NullMarked
package io.wallflux.dashboard.forwarding;

import org.jspecify.annotations.NullMarked;
