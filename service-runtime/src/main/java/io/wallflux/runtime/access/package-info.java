/** Who may call what: local mode, tokens and OIDC. */
@NullMarked
package io.wallflux.runtime.access;

import org.jspecify.annotations.NullMarked;
