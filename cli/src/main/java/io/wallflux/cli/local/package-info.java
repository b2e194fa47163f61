/** A whole system on one machine: the broker and the services as supervised processes. */
@org.jspecify.annotations.NullMarked
package io.wallflux.cli.local;
