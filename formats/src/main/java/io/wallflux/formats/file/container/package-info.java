/** Stage 1: from bytes, compressed or not, to lines of text. */
@NullMarked
package io.wallflux.formats.file.container;

import org.jspecify.annotations.NullMarked;
