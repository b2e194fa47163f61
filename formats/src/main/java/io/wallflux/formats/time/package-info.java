/** Times and zones as text, for files and payloads. */
@org.jspecify.annotations.NullMarked
package io.wallflux.formats.time;
