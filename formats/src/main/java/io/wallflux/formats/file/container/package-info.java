/** Stage 1: from bytes, compressed or not, to lines of text. */
@org.jspecify.annotations.NullMarked
package io.wallflux.formats.file.container;
