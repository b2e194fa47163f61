/** Times and zones as text, for files and payloads. */
@NullMarked
package io.wallflux.formats.time;

import org.jspecify.annotations.NullMarked;
