/** The routes for definitions and readings. */
@org.jspecify.annotations.NullMarked
package io.wallflux.ingest.http;
