/** Stage 4: from times as written to UTC, and into time order. */
@org.jspecify.annotations.NullMarked
package io.wallflux.formats.file.clock;
