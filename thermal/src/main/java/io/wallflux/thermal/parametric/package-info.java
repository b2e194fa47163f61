/** What a model tells an estimator: its named parameters, its prior, its response and its noise levels. */
@org.jspecify.annotations.NullMarked
package io.wallflux.thermal.parametric;
