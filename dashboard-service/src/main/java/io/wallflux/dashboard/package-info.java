/** The query API and the web pages. */
@org.jspecify.annotations.NullMarked
package io.wallflux.dashboard;
