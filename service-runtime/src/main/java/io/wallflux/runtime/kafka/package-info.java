/** A service's connection to Kafka: client settings, topic creation, and the health of its topology. */
@NullMarked
package io.wallflux.runtime.kafka;

import org.jspecify.annotations.NullMarked;
