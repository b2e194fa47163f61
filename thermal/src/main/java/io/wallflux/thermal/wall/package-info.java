/** The physics of a wall: its conduction modes, its constructions and their priors, and what drives each face. */
@NullMarked
package io.wallflux.thermal.wall;

import org.jspecify.annotations.NullMarked;
