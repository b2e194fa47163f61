/** Simulated walls, weather and sensors, on a solver that shares no code with inference. */
@org.jspecify.annotations.NullMarked
package io.wallflux.thermal.simulation;
