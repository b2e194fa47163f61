/** Sending to a running system, over its API. */
@org.jspecify.annotations.NullMarked
package io.wallflux.cli.remote;
