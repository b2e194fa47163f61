/** A wall's definition, as users put it and as it sits on the walls topic. */
@org.jspecify.annotations.NullMarked
package io.wallflux.events.wall;
