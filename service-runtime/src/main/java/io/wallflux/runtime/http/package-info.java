/** Replies that every service shares: the JSON dialect and problem documents. */
@org.jspecify.annotations.NullMarked
package io.wallflux.runtime.http;
