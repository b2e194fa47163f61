package io.wallflux.thermal.monitoring;

import io.wallflux.thermal.series.Blocks;
import java.util.List;
import java.util.stream.LongStream;

/** A wall's screened hourly means, with its corrections and exclusions applied. */
public interface HourlyHistory {
    /** Those of a calendar week, in one part or several, of which the earlier count first; none if it has no readings. */
    List<Blocks> week(long week);

    /** From one hour up to but not including another. */
    default Blocks between(long from, long to) {
        return Hours.joined(
                LongStream.rangeClosed(Hours.week(from), Hours.week(to - 1))
                        .boxed()
                        .flatMap(week -> week(week).stream())
                        .toList(),
                from,
                to);
    }
}
