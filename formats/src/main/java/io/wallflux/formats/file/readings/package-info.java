/** Stage 5: from rows to checked readings in °C and W/m². */
@org.jspecify.annotations.NullMarked
package io.wallflux.formats.file.readings;
