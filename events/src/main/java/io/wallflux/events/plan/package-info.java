/** The JSON form of plans, which the route and the command share. */
@NullMarked
package io.wallflux.events.plan;

import org.jspecify.annotations.NullMarked;
