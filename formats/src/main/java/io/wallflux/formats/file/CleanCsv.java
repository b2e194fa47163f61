package io.wallflux.formats.file;

import io.wallflux.thermal.series.Channel;
import io.wallflux.thermal.series.Readings;
import java.io.IOException;
import java.math.BigDecimal;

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
        for (RowCursor rows = new RowCursor(readings); rows.hasNext(); ) {
            RowCursor.TimedValues row = rows.next();
            out.append(row.time().toString());
            for (Channel channel : readings.traces().keySet()) {
                Double value = row.values().get(channel);
                out.append(',');
                if (value != null) {
                    out.append(BigDecimal.valueOf(value).stripTrailingZeros().toPlainString());
                }
            }
            out.append('\n');
        }
    }
}
