/** Model error, the intervals and the uncertainty budget. It has no wording. */
@NullMarked
package io.wallflux.thermal.uncertainty;

import org.jspecify.annotations.NullMarked;
