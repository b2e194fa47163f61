/** The versioned binary messages on the internal topics: readings, windows and fits. Each record's key is its wall's id. */
@org.jspecify.annotations.NullMarked
package io.wallflux.events.binary;
