/** Alerts as e-mail. */
@org.jspecify.annotations.NullMarked
package io.wallflux.notify.email;
