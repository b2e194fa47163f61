/** The service that delivers alerts to the operator's destinations. */
@org.jspecify.annotations.NullMarked
package io.wallflux.notify;
