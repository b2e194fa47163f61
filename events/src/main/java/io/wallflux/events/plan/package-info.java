/** The JSON form of plans, which the route and the command share. */
@org.jspecify.annotations.NullMarked
package io.wallflux.events.plan;
