/** Stage 3: the header, and which columns hold the times and the channels. */
@NullMarked
package io.wallflux.formats.file.columns;

import org.jspecify.annotations.NullMarked;
