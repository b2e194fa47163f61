/** A service's connection to Kafka: client settings, topic creation, and the health of its topology. */
@org.jspecify.annotations.NullMarked
package io.wallflux.runtime.kafka;
