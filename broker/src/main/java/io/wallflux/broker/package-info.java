/** A real Kafka broker inside this process, on loopback. */
@NullMarked
package io.wallflux.broker;

import org.jspecify.annotations.NullMarked;
