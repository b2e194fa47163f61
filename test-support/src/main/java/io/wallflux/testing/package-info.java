/** What several modules' tests share. */
@NullMarked
package io.wallflux.testing;

import org.jspecify.annotations.NullMarked;
