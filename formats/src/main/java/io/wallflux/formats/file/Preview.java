package io.wallflux.formats.file;

import io.wallflux.formats.file.options.UnreadableFileException;
import io.wallflux.formats.file.summary.FileSummary;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * How a file would be read, for a user to confirm.
 *
 * @param sheets a workbook's sheets; empty for text
 * @param columns the columns, or the points of a trend export
 * @param zone the zone that the options or the file state; null if UTC would be assumed
 * @param unsettled what must be settled by an option before the file can be read
 * @param summary the outcome of a trial reading; null while anything is unsettled
 */
public record Preview(
        String format,
        List<String> sheets,
        List<Column> columns,
        @Nullable String zone,
        List<Question> unsettled,
        @Nullable FileSummary summary) {
    public Preview {
        sheets = List.copyOf(sheets);
        columns = List.copyOf(columns);
        unsettled = List.copyOf(unsettled);
    }

    /**
     * A column of the file.
     *
     * @param selector what stands for it in {@code map=CHANNEL=COLUMN}
     * @param role {@code time}, {@code date} or a channel's key; null if the column would not be read
     * @param unit the unit that the options or the file state, in a form that the option {@code unit} takes
     * @param samples its first few cells
     */
    public record Column(
            String name,
            String selector,
            @Nullable String role,
            @Nullable String unit,
            List<String> samples) {
        public Column {
            samples = List.copyOf(samples);
        }
    }

    /**
     * Something that the file leaves open.
     *
     * @param option the key of the option that settles it
     * @param cause the message without its advice on a command's flags, where that has lines of its own
     */
    public record Question(String option, String message, String cause) {
        static Question of(UnreadableFileException cause) {
            String message = String.valueOf(cause.getMessage());
            return new Question(
                    Objects.requireNonNull(cause.option()).key(),
                    message,
                    message.lines().findFirst().orElse(""));
        }
    }
}
