/** Information gain over time and by cycle, stopping advice, and campaign plans. */
@org.jspecify.annotations.NullMarked
package io.wallflux.thermal.design;
