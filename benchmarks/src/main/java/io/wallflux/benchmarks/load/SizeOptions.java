package io.wallflux.benchmarks.load;

import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;

/** A run's options, each a positive whole number such as {@code --walls 1000}. */
final class SizeOptions {
    private final Map<String, Integer> values;

    /** Ends the program with the usage if the arguments are not such options. */
    SizeOptions(String[] args, Map<String, Integer> defaults) {
        values = new TreeMap<>(defaults);
        for (int i = 0; i < args.length; i += 2) {
            if (i + 1 == args.length || !values.containsKey(args[i]) || !args[i + 1].matches("[1-9]\\d{0,8}")) {
                System.err.println(
                        "Each option takes a positive whole number. The defaults: " + new TreeMap<>(defaults));
                System.exit(2);
            }
            values.put(args[i], Integer.parseInt(args[i + 1]));
        }
    }

    int get(String option) {
        return Objects.requireNonNull(values.get(option));
    }
}
