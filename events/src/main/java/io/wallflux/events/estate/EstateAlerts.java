package io.wallflux.events.estate;

/** The kinds of alert that take several walls to see, and so come from design-service and not from a wall's monitor. */
public final class EstateAlerts {
    public static final String SENSOR_SUSPECT = "sensor-suspect";

    private EstateAlerts() {}
}
