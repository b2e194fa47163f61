/** Input text in messages. */
@NullMarked
package io.wallflux.formats.text;

import org.jspecify.annotations.NullMarked;
