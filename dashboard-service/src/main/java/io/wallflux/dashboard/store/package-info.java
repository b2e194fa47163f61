/** What the dashboard has read from the topics, on disk. */
@NullMarked
package io.wallflux.dashboard.store;

import org.jspecify.annotations.NullMarked;
