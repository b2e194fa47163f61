/** A real Kafka broker inside this process, on loopback. */
@org.jspecify.annotations.NullMarked
package io.wallflux.broker;
