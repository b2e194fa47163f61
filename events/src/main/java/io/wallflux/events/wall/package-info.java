/** A wall's definition, as users put it and as it sits on the walls topic. */
@NullMarked
package io.wallflux.events.wall;

import org.jspecify.annotations.NullMarked;
