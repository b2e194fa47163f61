import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Lays out the archive's programs in a directory. The arguments are the checkout and that directory. */
public final class Layout {
    private static final List<String> SERVICES =
            List.of("ingest", "preprocess", "inference", "design", "dashboard", "notify");

    /** Three libraries bring native code for over a dozen platforms, which would be a third of the archive. */
    private static final Pattern WITH_NATIVE_CODE = Pattern.compile(".*(rocksdbjni|zstd-jni|snappy-java).*");

    private static final Pattern NATIVE = Pattern.compile(".*\\.(so|dll|dylib|jnilib)");

    /** Linux and macOS, on x86-64 and on 64-bit ARM. */
    private static final Pattern KEPT =
            Pattern.compile("(?i).*(linux64|(linux|osx|darwin|mac)[-/](amd64|x86_64|aarch64|arm64)).*");

    /** Each library as it was built, with its one copy in the layout. */
    private final Map<Path, Path> copies = new LinkedHashMap<>();

    private Layout() {}

    public static void main(String[] args) throws IOException {
        Path checkout = Path.of(args[0]);
        Path target = Path.of(args[1]);
        List<Path> stale = Files.exists(target) ? files(target) : List.of();
        for (Path file : stale) {
            Files.delete(file);
        }
        Layout layout = new Layout();
        layout.add(checkout.resolve("cli/target/wallflux.jar"), target.resolve("cli/wallflux.jar"));
        layout.add(checkout.resolve("cli/target/lib"), target.resolve("cli/lib"));
        for (String service : SERVICES) {
            layout.add(
                    checkout.resolve(service + "-service/target/quarkus-app"), target.resolve("services/" + service));
        }
    }

    /** Copies a file or a directory. A library that is there already becomes a link to it. */
    private void add(Path source, Path target) throws IOException {
        for (Path file : files(source)) {
            Path copy = target.resolve(source.relativize(file));
            Files.createDirectories(copy.getParent());
            Optional<Path> same = canBeShared(source.relativize(file)) ? copyOf(file) : Optional.empty();
            if (same.isPresent()) {
                Files.createSymbolicLink(copy, copy.getParent().relativize(same.get()));
                continue;
            }
            Files.copy(file, copy);
            copies.put(file, copy);
            if (WITH_NATIVE_CODE.matcher(copy.getFileName().toString()).matches()) {
                dropOtherPlatforms(copy);
            }
        }
    }

    /** Quarkus finds a service's files from where its runner's jar truly lies. */
    private static boolean canBeShared(Path file) {
        return file.startsWith("lib") && !file.toString().contains("bootstrap-runner");
    }

    private Optional<Path> copyOf(Path file) throws IOException {
        for (Map.Entry<Path, Path> each : copies.entrySet()) {
            if (Files.size(each.getKey()) == Files.size(file) && Files.mismatch(each.getKey(), file) < 0) {
                return Optional.of(each.getValue());
            }
        }
        return Optional.empty();
    }

    private static void dropOtherPlatforms(Path jar) throws IOException {
        try (FileSystem entries = FileSystems.newFileSystem(jar)) {
            for (Path entry : files(entries.getPath("/"))) {
                if (NATIVE.matcher(entry.toString()).matches()
                        && !KEPT.matcher(entry.toString()).matches()) {
                    Files.delete(entry);
                }
            }
        }
    }

    private static List<Path> files(Path root) throws IOException {
        try (Stream<Path> all = Files.walk(root)) {
            return all.filter(path -> !Files.isDirectory(path, LinkOption.NOFOLLOW_LINKS))
                    .sorted()
                    .toList();
        }
    }
}
