/** The field method: layered walls as they are built and instrumented, with intervals that allow for model error. */
@org.jspecify.annotations.NullMarked
package io.wallflux.thermal.field;
