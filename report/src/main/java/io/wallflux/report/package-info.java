/** Results for people to read: a short text, and one self-contained HTML page with figures. */
@org.jspecify.annotations.NullMarked
package io.wallflux.report;
