/** Stage 5: from rows to checked readings in °C and W/m². */
@NullMarked
package io.wallflux.formats.file.readings;

import org.jspecify.annotations.NullMarked;
