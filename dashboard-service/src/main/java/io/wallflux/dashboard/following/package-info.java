/** Reads the topics into the store and the fleet. */
@NullMarked
package io.wallflux.dashboard.following;

import org.jspecify.annotations.NullMarked;
