/** What was read from a file, assumed and skipped. */
@org.jspecify.annotations.NullMarked
package io.wallflux.formats.file.summary;
