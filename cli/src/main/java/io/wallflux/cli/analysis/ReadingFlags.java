package io.wallflux.cli.analysis;

import io.wallflux.formats.file.Input;
import io.wallflux.formats.file.InputFile;
import io.wallflux.formats.file.LoggerReader;
import io.wallflux.formats.file.options.ReadOption;
import io.wallflux.formats.file.options.ReadOptions;
import io.wallflux.formats.file.options.UnreadableFileException;
import io.wallflux.thermal.settings.Site;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.ArgGroupSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;
import picocli.CommandLine.Spec;

/** A mixin with a flag for each {@link ReadOption}. For a wall, also its files, each with options of its own. */
@Command
public final class ReadingFlags {
    private static final int LAST_IN_HELP = 900;
    /** The commands that read only a weather file have flags of their own by these names. */
    private static final Set<ReadOption> ONLY_FOR_A_WALL = Set.of(ReadOption.START, ReadOption.PROBES);

    private final boolean ofWall;
    private final PositionalParamSpec arguments = PositionalParamSpec.builder()
            .index("0..*")
            .arity("1..*")
            .required(false)
            .paramLabel("FILE")
            .description("Logger files of one wall, and its weather. Several are merged by time.")
            .type(List.class)
            .auxiliaryTypes(Path.class)
            .build();
    private final Map<String, List<String>> shared = new LinkedHashMap<>();
    private final List<NamedFile> named = new ArrayList<>();

    private record NamedFile(Path path, Map<String, List<String>> options) {}

    /** For a command that names its one file by a flag of its own. */
    ReadingFlags() {
        this(false);
    }

    private ReadingFlags(boolean ofWall) {
        this.ofWall = ofWall;
    }

    /** For a command that takes a wall's files, as arguments and with {@code --file}. */
    public static ReadingFlags ofWall() {
        return new ReadingFlags(true);
    }

    @Spec(Spec.Target.MIXEE)
    void addTo(CommandSpec command) {
        ArgGroupSpec.Builder group = ArgGroupSpec.builder()
                .validate(false)
                .heading("%nReading files:%n")
                .order(LAST_IN_HELP);
        if (ofWall) {
            command.addPositional(arguments);
            group.addArg(flag(
                    "--file",
                    "FILE",
                    "A file, to which the options below apply up to the next --file. Those before the first apply to all.",
                    value -> named.add(new NamedFile(Path.of(value), new LinkedHashMap<>()))));
        }
        for (ReadOption option : ReadOption.values()) {
            if (ofWall || !ONLY_FOR_A_WALL.contains(option)) {
                group.addArg(
                        flag("--" + option.key(), option.label(), option.description(), value -> take(option, value)));
            }
        }
        command.addArgGroup(group.build());
    }

    private void take(ReadOption option, String value) {
        Map<String, List<String>> options =
                named.isEmpty() ? shared : named.get(named.size() - 1).options();
        options.computeIfAbsent(option.key(), unused -> new ArrayList<>()).add(value);
    }

    /** A flag whose values are passed on as they are parsed, since their order among the others matters. */
    private static OptionSpec flag(String name, String label, String description, Consumer<String> taker) {
        return OptionSpec.builder(name)
                .paramLabel(label)
                .description(description.replace("%", "%%"))
                .type(List.class)
                .auxiliaryTypes(String.class)
                .converters(value -> {
                    taker.accept(value);
                    return value;
                })
                .build();
    }

    /** What was given for all files, by {@link ReadOption#key}. */
    Map<String, List<String>> values() {
        return shared;
    }

    /** Reads files that the command names itself. */
    Input read(List<Path> files) throws IOException {
        return new LoggerReader(ReadOptions.parse(shared), Instant.now()).readAll(files);
    }

    /** The files that stand as arguments, and then those named with {@code --file}. There must be one. */
    private List<NamedFile> files() {
        List<Path> paths = Objects.requireNonNullElse(arguments.getValue(), List.of());
        if (paths.isEmpty() && named.isEmpty()) {
            throw new IllegalArgumentException("No file was given. Name one, as FILE or with --file FILE.");
        }
        return Stream.concat(paths.stream().map(path -> new NamedFile(path, Map.of())), named.stream())
                .toList();
    }

    List<Path> paths() {
        return files().stream().map(NamedFile::path).toList();
    }

    /** Reads the files, and checks their sun against the site if there is one. */
    public Input readWall(@Nullable Site site) throws IOException {
        LoggerReader reader = new LoggerReader(ReadOptions.parse(shared), Instant.now(), site);
        List<InputFile> inputs = new ArrayList<>();
        for (NamedFile file : files()) {
            try {
                inputs.add(new InputFile(file.path(), ReadOptions.parse(file.options())));
            } catch (UnreadableFileException e) {
                throw e.in(file.path().toString());
            }
        }
        return reader.readAll(inputs, Long.MAX_VALUE);
    }
}
