/** Analyses of a span of a wall's stored readings, on request. */
@org.jspecify.annotations.NullMarked
package io.wallflux.design.analysis;
