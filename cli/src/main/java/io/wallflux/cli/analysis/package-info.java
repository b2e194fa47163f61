/** The commands that need no broker: analyze, simulate and plan. */
@NullMarked
package io.wallflux.cli.analysis;

import org.jspecify.annotations.NullMarked;
