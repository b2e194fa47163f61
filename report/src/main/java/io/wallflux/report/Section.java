package io.wallflux.report;

import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** A titled part of a report, for {@link HtmlPage} and {@link PlainText} to write. All its strings are plain text. */
record Section(String title, List<Part> parts) {
    Section(String title, Part... parts) {
        this(title, List.of(parts));
    }

    /** A list under a title, unless it is empty. */
    static Optional<Section> list(String title, List<String> items) {
        return items.isEmpty() ? Optional.empty() : Optional.of(new Section(title, new Bullets(items)));
    }

    /** What a section is made of. */
    sealed interface Part {}

    record Paragraph(String text) implements Part {}

    record Bullets(List<String> items) implements Part {}

    /** Cells under a head. The first column names each row. */
    record Table(List<String> head, List<List<String>> rows) implements Part {
        static <T> Table of(Collection<T> items, Function<T, List<String>> row, String... head) {
            return new Table(List.of(head), items.stream().map(row).toList());
        }
    }

    /** Charts that share a caption, side by side where there is room. Text leaves them out. */
    record Figure(String caption, List<Chart> charts) implements Part {
        Figure(String caption, Chart... charts) {
            this(caption, List.of(charts));
        }
    }
}
