/** The settings and the life cycle that every service shares. */
@org.jspecify.annotations.NullMarked
package io.wallflux.runtime;
