/** The versioned binary messages on the internal topics: readings, windows and fits. Each record's key is its wall's id. */
@NullMarked
package io.wallflux.events.binary;

import org.jspecify.annotations.NullMarked;
