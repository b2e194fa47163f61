/** What every stage of reading a file shares: the options, the limits and the exception. */
@org.jspecify.annotations.NullMarked
package io.wallflux.formats.file.options;
