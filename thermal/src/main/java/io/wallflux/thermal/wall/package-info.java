/** The physics of a wall: its conduction modes, its constructions and their priors, and what drives each face. */
@org.jspecify.annotations.NullMarked
package io.wallflux.thermal.wall;
