package io.wallflux.report;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** Lays out text for a terminal: wrapped paragraphs and aligned tables, without control characters. */
final class PlainText {
    private static final int WIDTH = 100;

    private final StringBuilder text = new StringBuilder();

    /** Starts a section. */
    void heading(String title) {
        blank();
        wrap("", title);
    }

    void blank() {
        if (!text.isEmpty()) {
            text.append('\n');
        }
    }

    void section(Section section) {
        heading(section.title());
        for (Section.Part part : section.parts()) {
            if (part instanceof Section.Paragraph paragraph) {
                wrap("  ", paragraph.text());
            } else if (part instanceof Section.Bullets bullets) {
                bullets.items().forEach(item -> wrap("  - ", item));
            } else if (part instanceof Section.Table table) {
                table(table);
            }
        }
    }

    /** Lines after the first are indented as far as the lead is long. A number stays with its percent sign. */
    void wrap(String lead, String words) {
        StringBuilder line = new StringBuilder(lead);
        for (String word : Format.printable(words).split(" +(?!%)", -1)) {
            if (line.length() > lead.length() && line.length() + word.length() > WIDTH) {
                end(line);
                line = new StringBuilder(" ".repeat(lead.length()));
            }
            line.append(word).append(' ');
        }
        end(line);
    }

    void table(Section.Table table) {
        List<List<String>> rows =
                Stream.concat(Stream.of(table.head()), table.rows().stream()).toList();
        int[] widths = new int[table.head().size()];
        for (List<String> row : rows) {
            Arrays.setAll(
                    widths, column -> Math.max(widths[column], row.get(column).length()));
        }
        for (List<String> row : rows) {
            StringBuilder line = new StringBuilder("  ");
            for (int column = 0; column < widths.length; column++) {
                String cell = Format.printable(row.get(column));
                line.append(cell).append(" ".repeat(widths[column] - cell.length() + 3));
            }
            end(line);
        }
    }

    private void end(StringBuilder line) {
        text.append(line.toString().stripTrailing()).append('\n');
    }

    @Override
    public String toString() {
        return text.toString();
    }
}
