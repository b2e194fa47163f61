/** The settings and the life cycle that every service shares. */
@NullMarked
package io.wallflux.runtime;

import org.jspecify.annotations.NullMarked;
