/** Readings that arrive on Kafka topics. */
@org.jspecify.annotations.NullMarked
package io.wallflux.ingest.topics;
