/** The stages that look at several walls together: a building's heat loss, and a sensor that may have changed them all. */
@org.jspecify.annotations.NullMarked
package io.wallflux.design.estate;
