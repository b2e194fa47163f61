/** The topics, and the JSON events that travel on the public ones. */
@org.jspecify.annotations.NullMarked
package io.wallflux.events;
