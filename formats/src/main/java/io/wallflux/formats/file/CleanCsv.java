package io.wallflux.formats.file;

import io.wallflux.thermal.series.Channel;
import io.wallflux.thermal.series.Readings;
import io.wallflux.thermal.series.Trace;
import java.io.IOException;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.List;

/** Writes the clean file: a {@code time} column in ISO 8601, and a column for each channel. */
public final class CleanCsv {
    private CleanCsv() {}

    /** Writes a row for each time, with every digit needed to read the same values back. */
    public static void write(Readings readings, Appendable out) throws IOException {
        out.append("time");
        for (Channel channel : readings.traces().keySet()) {
            out.append(',').append(channel.key());
        }
        out.append('\n');
        List<Trace> traces = List.copyOf(readings.traces().values());
        int[] next = new int[traces.size()];
        for (long time = earliest(traces, next); time != Long.MAX_VALUE; time = earliest(traces, next)) {
            out.append(Instant.ofEpochMilli(time).toString());
            for (int i = 0; i < next.length; i++) {
                Trace trace = traces.get(i);
                out.append(',');
                if (next[i] < trace.size() && trace.millis()[next[i]] == time) {
                    BigDecimal value = BigDecimal.valueOf(trace.values()[next[i]++]);
                    out.append(value.stripTrailingZeros().toPlainString());
                }
            }
            out.append('\n');
        }
    }

    private static long earliest(List<Trace> traces, int[] next) {
        long time = Long.MAX_VALUE;
        for (int i = 0; i < next.length; i++) {
            if (next[i] < traces.get(i).size()) {
                time = Math.min(time, traces.get(i).millis()[next[i]]);
            }
        }
        return time;
    }
}
