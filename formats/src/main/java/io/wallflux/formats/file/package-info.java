/** Logger files in, readings out: one reader for every command and route that takes a file. */
@NullMarked
package io.wallflux.formats.file;

import org.jspecify.annotations.NullMarked;
