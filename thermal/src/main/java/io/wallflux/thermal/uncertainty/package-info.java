/** Model error, the intervals and the uncertainty budget. It has no wording. */
@org.jspecify.annotations.NullMarked
package io.wallflux.thermal.uncertainty;
