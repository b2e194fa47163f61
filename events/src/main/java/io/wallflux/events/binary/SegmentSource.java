package io.wallflux.events.binary;

import java.util.List;

/** The segments of one wall that a consumer has kept: the last that it read for each number. */
public interface SegmentSource {
    /** For a consumer that keeps none. */
    SegmentSource NONE = (first, last) -> List.of();

    /** Those that there are from one number to another, as they came, in order. */
    List<byte[]> between(int first, int last);
}
