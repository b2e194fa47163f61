/** Readings that arrive on Kafka topics. */
@NullMarked
package io.wallflux.ingest.topics;

import org.jspecify.annotations.NullMarked;
