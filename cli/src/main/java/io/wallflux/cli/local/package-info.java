/** A whole system on one machine: the broker and the services as supervised processes. */
@NullMarked
package io.wallflux.cli.local;

import org.jspecify.annotations.NullMarked;
