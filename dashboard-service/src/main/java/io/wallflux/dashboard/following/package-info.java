/** Reads the topics into the store and the fleet. */
@org.jspecify.annotations.NullMarked
package io.wallflux.dashboard.following;
