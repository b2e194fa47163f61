/** What every stage of reading a file shares: the options, the limits and the exception. */
@NullMarked
package io.wallflux.formats.file.options;

import org.jspecify.annotations.NullMarked;
