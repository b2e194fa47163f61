/** Simulated walls, weather and sensors, on a solver that shares no code with inference. */
@NullMarked
package io.wallflux.thermal.simulation;

import org.jspecify.annotations.NullMarked;
