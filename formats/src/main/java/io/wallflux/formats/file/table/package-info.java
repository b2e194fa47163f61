/** Stage 2: from lines or a workbook to rows of cells. */
@NullMarked
package io.wallflux.formats.file.table;

import org.jspecify.annotations.NullMarked;
