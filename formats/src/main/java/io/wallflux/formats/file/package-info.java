/**
 * Logger files in, readings out. This package runs the stages in its subpackages; each uses only earlier ones.
 *
 * <p>Unless a source is named, the stages' thresholds are judgements, tried on the files in the tests.
 */
@org.jspecify.annotations.NullMarked
package io.wallflux.formats.file;
