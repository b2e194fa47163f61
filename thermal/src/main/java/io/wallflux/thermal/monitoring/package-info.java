/** Watching one wall from window to window: alerts, and an estimate pooled since it last changed. */
@org.jspecify.annotations.NullMarked
package io.wallflux.thermal.monitoring;
