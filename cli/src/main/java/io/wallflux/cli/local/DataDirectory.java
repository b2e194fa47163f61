package io.wallflux.cli.local;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Comparator;
import java.util.stream.Stream;

/** A system's data directory, locked against a second system for as long as it is open. */
public final class DataDirectory implements AutoCloseable {
    private static final String FORMAT = "1";

    /** A judgement: with less than this, a process fails again at its start, as it unpacks libraries or recovers its files. */
    private static final long LEAST_ROOM = 64 << 20;

    private final Path root;
    private final FileChannel lock;
    private final boolean temporary;

    private DataDirectory(Path root, FileChannel lock, boolean temporary) {
        this.root = root;
        this.lock = lock;
        this.temporary = temporary;
    }

    static DataDirectory kept(Path path) throws IOException {
        return open(path.toAbsolutePath().normalize(), false);
    }

    /** A new directory that is deleted when it is closed. */
    public static DataDirectory temporary(String prefix) throws IOException {
        return open(Files.createTempDirectory(prefix), true);
    }

    Path root() {
        return root;
    }

    boolean isTemporary() {
        return temporary;
    }

    boolean isFull() throws IOException {
        return Files.getFileStore(root).getUsableSpace() < LEAST_ROOM;
    }

    Path kafka() {
        return root.resolve("kafka");
    }

    public Path state(String service) {
        return root.resolve("state").resolve(service);
    }

    Path log(String process) {
        return root.resolve("logs").resolve(process + ".log");
    }

    /** Where a process's temporary files go, so that those of a killed one can be cleared away. */
    Path scratch(String process) {
        return root.resolve("tmp").resolve(process);
    }

    /** Lists the running processes with their ids and ports, for scripts. */
    Path processes() {
        return root.resolve("processes.json");
    }

    @Override
    public void close() throws IOException {
        Files.deleteIfExists(processes());
        delete(temporary ? root : root.resolve("tmp"));
        lock.close();
    }

    /** Deletes a directory with all that it holds, if it exists. */
    public static void delete(Path tree) throws IOException {
        if (Files.exists(tree)) {
            try (Stream<Path> paths = Files.walk(tree)) {
                for (Path path : paths.sorted(Comparator.reverseOrder()).toList()) {
                    Files.delete(path);
                }
            }
        }
    }

    private static DataDirectory open(Path root, boolean temporary) throws IOException {
        if (root.toString().contains(",")) {
            throw new IllegalArgumentException(
                    "Kafka cannot use a directory whose path has a comma. Choose another than " + root
                            + " with --data-dir.");
        }
        FileChannel lock;
        try {
            Files.createDirectories(root.resolve("logs"));
            lock = FileChannel.open(root.resolve("lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
        } catch (IOException e) {
            throw new IllegalArgumentException("Cannot write to the data directory " + root + ": " + e.getMessage(), e);
        }
        try {
            if (!acquire(lock)) {
                throw new IllegalArgumentException(
                        "Wallflux is already running on " + root + ". Stop it, or choose another --data-dir.");
            }
            checkFormat(root.resolve("format"));
        } catch (IOException | RuntimeException e) {
            lock.close();
            throw e;
        }
        return new DataDirectory(root, lock, temporary);
    }

    private static boolean acquire(FileChannel lock) throws IOException {
        try {
            return lock.tryLock() != null;
        } catch (OverlappingFileLockException heldByThisProcess) {
            return false;
        }
    }

    private static void checkFormat(Path file) throws IOException {
        if (!Files.exists(file)) {
            Files.writeString(file, FORMAT + "\n");
        }
        String found = Files.readString(file).strip();
        if (!found.equals(FORMAT)) {
            throw new IllegalArgumentException(
                    file.getParent() + " has format '" + found + "', and this Wallflux reads format " + FORMAT
                            + ". Use the release that wrote it, or a later one.");
        }
    }
}
