/** The ingest service: its options and how its parts are joined. */
@NullMarked
package io.wallflux.ingest;

import org.jspecify.annotations.NullMarked;
