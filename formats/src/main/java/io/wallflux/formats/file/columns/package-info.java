/** Stage 3: the header, and which columns hold the times and the channels. */
@org.jspecify.annotations.NullMarked
package io.wallflux.formats.file.columns;
