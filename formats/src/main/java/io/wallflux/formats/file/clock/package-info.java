/** Stage 4: from times as written to UTC, and into time order. */
@NullMarked
package io.wallflux.formats.file.clock;

import org.jspecify.annotations.NullMarked;
