package io.wallflux.cli.analysis;

import io.wallflux.thermal.sampling.Schedule;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The further analyses that were asked for.
 *
 * @param chains null for no sampling
 */
record StudyRequest(@Nullable Schedule chains, Set<Study> studies, List<Subsample> subsamples, int repeats, long seed) {
    /** Keeps {@code kept} of every {@code length} readings. */
    record Subsample(int length, int kept) {}

    boolean has(Study study) {
        return studies.contains(study) || studies.contains(Study.ALL);
    }
}
