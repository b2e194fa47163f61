/** Alerts and walls' states on an MQTT broker, with Home Assistant's discovery. */
@org.jspecify.annotations.NullMarked
package io.wallflux.notify.mqtt;
