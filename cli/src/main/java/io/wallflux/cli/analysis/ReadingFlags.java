package io.wallflux.cli.analysis;

import io.wallflux.formats.file.Input;
import io.wallflux.formats.file.LoggerReader;
import io.wallflux.formats.file.options.ReadOption;
import io.wallflux.formats.file.options.ReadOptions;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.ArgGroupSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Spec;

/** A mixin with a flag for each {@link ReadOption}. */
@Command
public final class ReadingFlags {
    private static final int LAST_IN_HELP = 900;

    private final Map<ReadOption, OptionSpec> flags = new EnumMap<>(ReadOption.class);

    @Spec(Spec.Target.MIXEE)
    void addTo(CommandSpec command) {
        ArgGroupSpec.Builder group = ArgGroupSpec.builder()
                .validate(false)
                .heading("%nReading files:%n")
                .order(LAST_IN_HELP);
        for (ReadOption option : ReadOption.values()) {
            OptionSpec flag = OptionSpec.builder("--" + option.key())
                    .paramLabel(option.label())
                    .description(option.description().replace("%", "%%"))
                    .type(option.repeatable() ? List.class : String.class)
                    .auxiliaryTypes(String.class)
                    .build();
            flags.put(option, flag);
            group.addArg(flag);
        }
        command.addArgGroup(group.build());
    }

    /** What was given, by {@link ReadOption#key}. */
    Map<String, List<String>> values() {
        Map<String, List<String>> values = new LinkedHashMap<>();
        flags.forEach((option, flag) -> {
            if (!flag.originalStringValues().isEmpty()) {
                values.put(option.key(), List.copyOf(flag.originalStringValues()));
            }
        });
        return values;
    }

    public Input read(List<Path> files) throws IOException {
        return new LoggerReader(ReadOptions.parse(values()), Instant.now()).readAll(files);
    }
}
