package io.wallflux.report;

import java.util.Collection;
import java.util.List;
import java.util.function.Function;

/** A titled part of a report, which {@link Page} sets as HTML and {@link PlainText} as text. All its strings are plain. */
record Section(String title, List<Part> parts) {
    Section(String title, Part... parts) {
        this(title, List.of(parts));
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
