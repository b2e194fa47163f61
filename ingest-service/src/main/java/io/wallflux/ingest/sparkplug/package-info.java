/** Eclipse Sparkplug B: its topics, its payloads, and the birth certificates that give them their meaning. */
@NullMarked
package io.wallflux.ingest.sparkplug;

import org.jspecify.annotations.NullMarked;
