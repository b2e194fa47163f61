package io.wallflux.formats.file.container;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** The temporary files of one reading, which keep a large file out of the heap. Closing deletes them. */
public final class TempFiles implements Closeable {
    private final List<Path> files = new ArrayList<>();

    public Path newFile() throws IOException {
        Path file = Files.createTempFile("wallflux-", ".tmp");
        files.add(file);
        return file;
    }

    @Override
    public void close() throws IOException {
        for (Path file : files) {
            Files.deleteIfExists(file);
        }
    }
}
