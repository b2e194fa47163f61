/** The topics, and the JSON events that travel on the public ones. */
@NullMarked
package io.wallflux.events;

import org.jspecify.annotations.NullMarked;
