/** What was read from a file, assumed and skipped. */
@NullMarked
package io.wallflux.formats.file.summary;

import org.jspecify.annotations.NullMarked;
