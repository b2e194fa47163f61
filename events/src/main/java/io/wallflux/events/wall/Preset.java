package io.wallflux.events.wall;

import com.fasterxml.jackson.annotation.JsonProperty;

/** A system whose messages have a known layout, so that a {@link Sensor} need not spell it out. */
public enum Preset {
    @JsonProperty("zigbee2mqtt")
    ZIGBEE2MQTT,
    TASMOTA,
    ESPHOME,
    HOME_ASSISTANT,
    THINGS_STACK,
    CHIRPSTACK
}
