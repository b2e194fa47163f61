/** Replies that every service shares: the JSON dialect and problem documents. */
@NullMarked
package io.wallflux.runtime.http;

import org.jspecify.annotations.NullMarked;
