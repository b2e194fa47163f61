/** Results for people to read: a short text, and one self-contained HTML page with figures. */
@NullMarked
package io.wallflux.report;

import org.jspecify.annotations.NullMarked;
