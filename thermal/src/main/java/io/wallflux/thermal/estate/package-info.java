/** From walls' U-values to the heat loss of buildings, groups of walls built alike, and savings. It fits no wall. */
@org.jspecify.annotations.NullMarked
package io.wallflux.thermal.estate;
