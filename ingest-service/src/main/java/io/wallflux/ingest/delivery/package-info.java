/** Takes checked readings and refusals to Kafka, and counts them. */
@NullMarked
package io.wallflux.ingest.delivery;

import org.jspecify.annotations.NullMarked;
