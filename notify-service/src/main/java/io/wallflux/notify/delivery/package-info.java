/** From the alerts topic to one destination, at least once, singly or in digests. */
@org.jspecify.annotations.NullMarked
package io.wallflux.notify.delivery;
