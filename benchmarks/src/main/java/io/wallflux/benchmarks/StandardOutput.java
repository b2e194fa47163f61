package io.wallflux.benchmarks;

import java.util.Locale;

/** Prints a benchmark's figures, the same in every locale. */
public final class StandardOutput {
    private StandardOutput() {}

    public static void printLine(String format, Object... values) {
        System.out.println(String.format(Locale.ROOT, format, values));
    }
}
