/** Alerts as HTTP requests, in the manner of Standard Webhooks. */
@org.jspecify.annotations.NullMarked
package io.wallflux.notify.webhook;
