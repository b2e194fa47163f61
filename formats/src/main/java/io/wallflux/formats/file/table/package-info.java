/** Stage 2: from lines or a workbook to rows of cells. */
@org.jspecify.annotations.NullMarked
package io.wallflux.formats.file.table;
