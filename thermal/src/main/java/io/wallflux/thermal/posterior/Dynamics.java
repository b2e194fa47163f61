package io.wallflux.thermal.posterior;

/** The wall's response to a 24-hour cycle, air to air, as ISO 13786 defines it. */
public record Dynamics(double decrementFactor, double timeShiftHours) {}
