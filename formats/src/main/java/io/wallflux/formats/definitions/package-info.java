/** The definitions of a whole fleet, as one CSV or JSON file. */
@org.jspecify.annotations.NullMarked
package io.wallflux.formats.definitions;
