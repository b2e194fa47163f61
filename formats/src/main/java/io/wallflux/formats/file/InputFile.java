package io.wallflux.formats.file;

import io.wallflux.formats.file.options.ReadOptions;
import java.nio.file.Path;

/**
 * One of several files that are read together.
 *
 * @param name what messages call it
 * @param options its own, which take the place of those for all files
 */
public record InputFile(Path path, String name, ReadOptions options) {
    public InputFile(Path path, ReadOptions options) {
        this(path, path.toString(), options);
    }
}
