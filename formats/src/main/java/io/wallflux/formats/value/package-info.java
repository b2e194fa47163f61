/** Numbers, units and their conversion, for files and payloads. */
@NullMarked
package io.wallflux.formats.value;

import org.jspecify.annotations.NullMarked;
