/** Information gain over time and by cycle, stopping advice, and campaign plans. */
@NullMarked
package io.wallflux.thermal.design;

import org.jspecify.annotations.NullMarked;
