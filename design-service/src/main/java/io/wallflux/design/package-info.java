/** What each fit has taught, whether to go on, and plans for campaigns not yet run. */
@NullMarked
package io.wallflux.design;

import org.jspecify.annotations.NullMarked;
