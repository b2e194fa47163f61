/** The routes for definitions and readings. */
@NullMarked
package io.wallflux.ingest.http;

import org.jspecify.annotations.NullMarked;
