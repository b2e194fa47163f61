/** The walls' definitions: every instance follows the walls topic, and writes to it in transactions. */
@NullMarked
package io.wallflux.ingest.registry;

import org.jspecify.annotations.NullMarked;
