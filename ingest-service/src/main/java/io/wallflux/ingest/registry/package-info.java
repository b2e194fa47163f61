/** The walls' definitions: every instance follows the walls topic, and writes to it in transactions. */
@org.jspecify.annotations.NullMarked
package io.wallflux.ingest.registry;
