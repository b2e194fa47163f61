/** What live sources send: JSON readings, SenML, metrics and devices' own messages, mapped to walls' channels. */
@org.jspecify.annotations.NullMarked
package io.wallflux.formats.payload;
