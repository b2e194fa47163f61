/** The likelihood of measured fluxes, with the boundary temperatures' noise integrated out. */
@NullMarked
package io.wallflux.thermal.likelihood;

import org.jspecify.annotations.NullMarked;
