/** Readings that arrive from an MQTT broker. */
@NullMarked
package io.wallflux.ingest.mqtt;

import org.jspecify.annotations.NullMarked;
