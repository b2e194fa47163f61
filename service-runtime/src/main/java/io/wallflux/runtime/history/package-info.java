/** Reads the readings that preprocess keeps, by way of Kafka. */
@org.jspecify.annotations.NullMarked
package io.wallflux.runtime.history;
