package io.wallflux.benchmarks;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** A run's options, each a whole number such as {@code --walls 1000}, and the release to compare with. */
public final class RunOptions {
    private static final String RELEASE = "--release";

    private final Map<String, Integer> values;
    private @Nullable Path release;

    /** For a run that compares with nothing. */
    public RunOptions(String[] args, Map<String, Integer> defaults) {
        this(args, defaults, false);
    }

    /**
     * Ends the program with the usage if the arguments are not such options. Only one whose default is zero may be zero.
     *
     * @param compares whether {@code --release} may name a checkout of release 0.1.0 that has been built
     */
    public RunOptions(String[] args, Map<String, Integer> defaults, boolean compares) {
        values = new TreeMap<>(defaults);
        for (int i = 0; i < args.length; i += 2) {
            String value = i + 1 < args.length ? args[i + 1] : "";
            Integer usual = defaults.get(args[i]);
            if (compares && args[i].equals(RELEASE) && Files.exists(Path.of(value, "cli/target/wallflux.jar"))) {
                release = Path.of(value).toAbsolutePath();
            } else if (usual != null && value.matches(usual == 0 ? "\\d{1,9}" : "[1-9]\\d{0,8}")) {
                values.put(args[i], Integer.parseInt(value));
            } else {
                System.err.println("Each option takes a positive whole number. The defaults: " + new TreeMap<>(defaults)
                        + (compares ? ". " + RELEASE + " takes a checkout of release 0.1.0 that has been built." : ""));
                System.exit(2);
            }
        }
    }

    public int get(String option) {
        return Objects.requireNonNull(values.get(option));
    }

    public @Nullable Path release() {
        return release;
    }
}
