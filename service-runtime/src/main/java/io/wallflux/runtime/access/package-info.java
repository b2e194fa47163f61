/** Who may call what: local mode, tokens and OIDC. */
@org.jspecify.annotations.NullMarked
package io.wallflux.runtime.access;
