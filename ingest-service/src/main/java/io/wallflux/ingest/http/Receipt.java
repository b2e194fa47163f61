package io.wallflux.ingest.http;

import io.wallflux.formats.file.summary.FileSummary;
import io.wallflux.formats.payload.ReadingCollector;
import io.wallflux.formats.payload.Refusal;
import io.wallflux.formats.payload.RefusalReason;
import io.wallflux.runtime.http.Problem;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

/** The reply to readings. */
@Schema(description = "What became of the readings. A reading is one channel's value at one time.")
public record Receipt(
        @Schema(description = "How many readings Kafka now holds.")
        long accepted,

        @Schema(description = "How many were refused; an unreadable record counts as one.")
        long rejected,

        List<Cause> reasons,

        @Schema(description = "For a file, what was read, assumed and skipped.", nullable = true) @Nullable
        FileSummary file) {
    /** One reason for refusing readings, with the message for the first of them. */
    public record Cause(String reason, long count, String message) {}

    static Receipt of(long accepted, ReadingCollector collector, @Nullable FileSummary file) {
        Map<String, Cause> causes = new LinkedHashMap<>();
        for (Refusal refusal : collector.refusals()) {
            causes.merge(
                    refusal.reason(),
                    new Cause(refusal.reason(), refusal.count(), refusal.message()),
                    (first, next) -> new Cause(first.reason(), first.count() + next.count(), first.message()));
        }
        long rejected = causes.values().stream().mapToLong(Cause::count).sum();
        return new Receipt(accepted, rejected, List.copyOf(causes.values()), file);
    }

    /** Throws if nothing was usable. Unmapped sensors do not count, or a sender would retry them for ever. */
    Receipt orProblem() {
        if (accepted == 0 && !onlyFor(RefusalReason.UNMAPPED)) {
            throw toProblem(reasons.get(0).message(), Map.of());
        }
        return this;
    }

    /** The refusals as a problem, with this receipt's members and any others. There must be a refusal. */
    Problem toProblem(String detail, Map<String, Object> others) {
        Map<String, Object> members = new LinkedHashMap<>(others);
        members.put("accepted", accepted);
        members.put("rejected", rejected);
        members.put("reasons", reasons);
        return new Problem(accepted == 0 && onlyFor(RefusalReason.OTHER_BUILDING) ? 403 : 400, detail, members);
    }

    private boolean onlyFor(RefusalReason reason) {
        return reasons.stream().allMatch(cause -> cause.reason().equals(reason.key()));
    }
}
