/** What a user may set about a wall's analysis. */
@NullMarked
package io.wallflux.thermal.settings;

import org.jspecify.annotations.NullMarked;
