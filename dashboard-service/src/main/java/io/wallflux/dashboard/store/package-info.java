/** What the dashboard has read from the topics, on disk. */
@org.jspecify.annotations.NullMarked
package io.wallflux.dashboard.store;
