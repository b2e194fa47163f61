/** The method of arXiv:1608.03855, one slab with white noise, and the paper's studies of it. */
@NullMarked
package io.wallflux.thermal.paper;

import org.jspecify.annotations.NullMarked;
