/** The field method: layered walls as they are built and instrumented, with intervals that allow for model error. */
@NullMarked
package io.wallflux.thermal.field;

import org.jspecify.annotations.NullMarked;
