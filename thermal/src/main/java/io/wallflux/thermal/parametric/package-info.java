/** What a model tells an estimator: its named parameters, its prior, its response and its noise levels. */
@NullMarked
package io.wallflux.thermal.parametric;

import org.jspecify.annotations.NullMarked;
