package io.wallflux.thermal.simulation;

import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A room's air and its other surfaces, with a radiator under an on-off thermostat. In the units of {@link RoomProperties},
 *
 * <pre>
 * τ_air     d air / dt      = radiator + gains / 2 + (surfaces - air) - loss (air - outdoors - 2 K)
 * τ_surface d surfaces / dt = gains / 2 + (air - surfaces)
 * </pre>
 *
 * The gains are the sun's, and the 2 K are those of people and appliances. In warm weather the thermostat stays off, and
 * the room runs free. The measured wall is too small a part of the room to affect it.
 */
final class SimulatedRoom {
    private static final double LONGEST_STEP_SECONDS = 60;

    /** Of the air with the furniture that follows it. */
    private static final double AIR_LAG_SECONDS = 2400;

    private static final double RADIATOR_LAG_SECONDS = 900;
    private static final double INTERNAL_GAIN_KELVIN = 2;

    // The radiator holds the room against this difference, with a margin to warm it up.
    private static final double DESIGN_DIFFERENCE_KELVIN = 35;
    private static final double WARM_UP_KELVIN = 2;

    // Above this temperature the windows are opened, if it is cooler outside, and add to the loss for each K.
    private static final double AIRING_CELSIUS = 24;
    private static final double AIRING_LOSS = 0.15;

    private final RoomProperties room;
    private final Heating heating;
    private final double clockOffset;
    private final @Nullable DoubleUnaryOperator givenAir;
    private double air;
    private double surfaces;
    private double radiator;
    private boolean on;

    /** @param givenAir the air's temperature by time, in place of the first equation */
    SimulatedRoom(RoomProperties room, OutdoorScene scene, @Nullable DoubleUnaryOperator givenAir) {
        this.room = room;
        this.givenAir = givenAir;
        heating = scene.heating();
        clockOffset = scene.climate().site().longitude() / 360 * HeatingTimer.DAY - room.timerDelay();
    }

    void start(double time, double outdoors) {
        air = givenAir == null ? Math.max(room.setPoint(), outdoors) : givenAir.applyAsDouble(time);
        surfaces = air;
    }

    double air() {
        return air;
    }

    /** The radiant temperature that the wall sees. */
    double surfaces() {
        return surfaces;
    }

    /** Moves on by some seconds, up to a time, with this temperature outdoors and this sun on the windows. */
    void advance(double time, double seconds, double outdoors, double sun) {
        boolean wanted = heating == Heating.STEADY || HeatingTimer.isOn(time + clockOffset);
        double setPoint = room.setPoint() - (wanted ? 0 : room.setback());
        double power = room.loss() * DESIGN_DIFFERENCE_KELVIN + WARM_UP_KELVIN;
        double gains = room.solarGain() * sun;
        int steps = (int) Math.ceil(seconds / LONGEST_STEP_SECONDS);
        double step = seconds / steps;
        for (int i = 0; i < steps; i++) {
            on = air < setPoint + (on ? 0.5 : -0.5) * room.deadBand();
            radiator += ((on ? power : 0) - radiator) * step / RADIATOR_LAG_SECONDS;
            double lost = room.loss() * (air - outdoors - INTERNAL_GAIN_KELVIN)
                    + AIRING_LOSS * Math.max(0, air - AIRING_CELSIUS) * Math.max(0, air - outdoors);
            double toSurfaces = air - surfaces;
            air += (radiator + gains / 2 - toSurfaces - lost) * step / AIR_LAG_SECONDS;
            surfaces += (gains / 2 + toSurfaces) * step / room.surfaceLag();
            if (givenAir != null) {
                air = givenAir.applyAsDouble(time - (steps - 1 - i) * step);
            }
        }
    }
}
