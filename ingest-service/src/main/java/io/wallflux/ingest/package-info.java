/** The ingest service: its options and how its parts are joined. */
@org.jspecify.annotations.NullMarked
package io.wallflux.ingest;
