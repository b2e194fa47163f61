/** What several modules' tests share. */
@org.jspecify.annotations.NullMarked
package io.wallflux.testing;
