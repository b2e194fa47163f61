/** Watching one wall from window to window: alerts, and an estimate pooled since it last changed. */
@NullMarked
package io.wallflux.thermal.monitoring;

import org.jspecify.annotations.NullMarked;
