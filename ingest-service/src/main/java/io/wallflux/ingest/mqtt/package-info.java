/** Readings that arrive from an MQTT broker. */
@org.jspecify.annotations.NullMarked
package io.wallflux.ingest.mqtt;
