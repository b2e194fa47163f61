/** Numbers, units and their conversion, for files and payloads. */
@org.jspecify.annotations.NullMarked
package io.wallflux.formats.value;
