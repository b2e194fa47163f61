/** Takes checked readings and refusals to Kafka, and counts them. */
@org.jspecify.annotations.NullMarked
package io.wallflux.ingest.delivery;
