/** The commands that need no broker: analyze, simulate and plan. */
@org.jspecify.annotations.NullMarked
package io.wallflux.cli.analysis;
