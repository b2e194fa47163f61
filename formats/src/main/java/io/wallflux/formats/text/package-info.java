/** Input text in messages. */
@org.jspecify.annotations.NullMarked
package io.wallflux.formats.text;
