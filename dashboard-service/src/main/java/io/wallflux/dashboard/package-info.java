/** The query API and the web pages. */
@NullMarked
package io.wallflux.dashboard;

import org.jspecify.annotations.NullMarked;
