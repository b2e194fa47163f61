/** What a user may set about a wall's analysis. */
@org.jspecify.annotations.NullMarked
package io.wallflux.thermal.settings;
