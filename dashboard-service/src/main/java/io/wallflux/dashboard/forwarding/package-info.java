/** The routes that other services answer. */
@org.jspecify.annotations.NullMarked
package io.wallflux.dashboard.forwarding;
