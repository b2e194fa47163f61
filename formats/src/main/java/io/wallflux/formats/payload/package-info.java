/** What live sources send: JSON readings, SenML, metrics and devices' own messages, mapped to walls' channels. */
@NullMarked
package io.wallflux.formats.payload;

import org.jspecify.annotations.NullMarked;
