/** The method of arXiv:1608.03855, one slab with white noise, and the paper's studies of it. */
@org.jspecify.annotations.NullMarked
package io.wallflux.thermal.paper;
