package io.wallflux.cli.analysis;

import io.wallflux.formats.file.Input;
import io.wallflux.formats.file.InputSummary;
import io.wallflux.formats.file.summary.FileSummary;
import io.wallflux.thermal.series.Channel;
import java.io.File;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;

/** What was read from files, as sentences. */
public final class InputDescription {
    private InputDescription() {}

    /** For each file its rows and columns, and then what was left out of it. */
    public static List<String> of(InputSummary input) {
        List<String> sentences = new ArrayList<>();
        for (FileSummary file : input.files()) {
            String name = name(file, input);
            String rows = file.rows() == 1 ? "row" : "rows";
            sentences.add(String.format(Locale.ROOT, "%s: %,d %s with %s.", name, file.rows(), rows, columns(file)));
            for (FileSummary.Skipped skipped : file.skipped()) {
                sentences.add(String.format(
                        Locale.ROOT,
                        "Left out%s: %s (%,d%s).",
                        input.files().size() > 1 ? " of " + name : "",
                        skipped.description().replaceFirst("\\.$", ""),
                        skipped.count(),
                        skipped.examples().isEmpty()
                                ? ""
                                : ", from line " + skipped.examples().get(0).line()));
            }
        }
        return sentences;
    }

    /** Refuses readings from which no wall can be measured. */
    static void requireAWall(Input input) {
        Set<Channel> read = input.readings().traces().keySet();
        List<String> missing = new ArrayList<>();
        if (Collections.disjoint(read, Set.of(Channel.Q_INT, Channel.Q_EXT))) {
            missing.add("no heat flux (q_int or q_ext)");
        }
        if (Collections.disjoint(read, Set.of(Channel.T_INT, Channel.AIR_INT))) {
            missing.add("no inside temperature (t_int or air_int)");
        }
        if (Collections.disjoint(read, Set.of(Channel.T_EXT, Channel.AIR_EXT))) {
            missing.add("no outside temperature (t_ext or air_ext)");
        }
        if (!missing.isEmpty()) {
            List<String> account = of(input.summary());
            account.addAll(input.summary().assumptions());
            throw new IllegalArgumentException("The readings have " + String.join(" and ", missing)
                    + ". A wall needs a temperature on each side and at least one flux.\n  "
                    + String.join("\n  ", account).replaceAll("[\\p{Cc}&&[^\n]]", " ")
                    + "\nAdd the file that holds the rest, or name every channel's column with --map CHANNEL=COLUMN.");
        }
    }

    /** A report goes to clients, so it names a file's directory only where two files' names are the same. */
    private static String name(FileSummary file, InputSummary input) {
        Function<FileSummary, String> last =
                each -> each.name().substring(each.name().lastIndexOf(File.separatorChar) + 1);
        return input.files().stream().map(last).filter(last.apply(file)::equals).count() > 1
                ? file.name()
                : last.apply(file);
    }

    private static String columns(FileSummary file) {
        return file.channels().stream()
                .map(source -> source.channel()
                        + (source.column().equals(source.channel()) ? "" : " from '" + source.column() + "'")
                        + " (" + source.unit() + ")")
                .collect(Collectors.joining(", "));
    }
}
