/** Layouts whose times stand in no one column, and weather services' downloads, made into ordinary tables. */
@org.jspecify.annotations.NullMarked
package io.wallflux.formats.file.layout;
