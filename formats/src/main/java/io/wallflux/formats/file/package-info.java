/** Logger files in, readings out. Runs the stages in the subpackages, each of which uses only earlier ones. */
@NullMarked
package io.wallflux.formats.file;

import org.jspecify.annotations.NullMarked;
