package io.wallflux.formats.file.summary;

import io.wallflux.formats.file.summary.FileSummary.Example;
import io.wallflux.formats.file.summary.FileSummary.Skipped;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/** What was assumed and skipped while a file was read. Its size is bounded. */
public final class ReadLog {
    private static final int EXAMPLES = 5; // Enough to find the cause in the file.
    private static final int ASSUMPTIONS = 40; // Bounds the summary's size.

    private final Map<String, String> assumptions = new LinkedHashMap<>();
    private final Map<SkipReason, List<Example>> examples = new EnumMap<>(SkipReason.class);
    private final long[] counts = new long[SkipReason.values().length];

    public void assume(String sentence) {
        assume(sentence, sentence);
    }

    /** Keeps only the first sentence on a topic, so that a finding common to all channels appears once. */
    public void assume(String topic, String sentence) {
        if (assumptions.size() < ASSUMPTIONS) {
            assumptions.putIfAbsent(topic, sentence);
        }
    }

    public void skip(SkipReason reason, int line, Supplier<String> what) {
        if (counts[reason.ordinal()]++ < EXAMPLES) {
            examples.computeIfAbsent(reason, unused -> new ArrayList<>()).add(new Example(line, what.get()));
        }
    }

    /** Adds the log of further channels of the same rows. The rows that it skipped are already counted here. */
    public void addChannels(ReadLog other) {
        other.assumptions.forEach(this::assume);
        other.examples.forEach((reason, first) -> {
            if (!reason.isOfRow()) {
                counts[reason.ordinal()] += other.count(reason);
                List<Example> own = examples.computeIfAbsent(reason, unused -> new ArrayList<>());
                first.stream().limit(EXAMPLES - own.size()).forEach(own::add);
            }
        });
    }

    public long count(SkipReason reason) {
        return counts[reason.ordinal()];
    }

    public List<String> assumptions() {
        return List.copyOf(assumptions.values());
    }

    public List<Skipped> skipped() {
        List<Skipped> skipped = new ArrayList<>();
        examples.forEach((reason, first) ->
                skipped.add(new Skipped(reason.code(), reason.description, reason.rejected, count(reason), first)));
        return skipped;
    }

    /** The count and the first example of what was skipped for some reasons, for a message. */
    public String describe(SkipReason... reasons) {
        List<String> parts = new ArrayList<>();
        for (SkipReason reason : reasons) {
            List<Example> first = examples.get(reason);
            if (first != null) {
                parts.add(reason.description + ": " + count(reason) + " (line "
                        + first.get(0).line() + ": " + first.get(0).text() + ")");
            }
        }
        return String.join("; ", parts);
    }
}
