/** Sending to a running system, over its API. */
@NullMarked
package io.wallflux.cli.remote;

import org.jspecify.annotations.NullMarked;
