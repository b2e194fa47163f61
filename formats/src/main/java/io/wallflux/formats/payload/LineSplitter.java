package io.wallflux.formats.payload;

/** Splits line protocol into records: at each line break that is not inside a field's string. */
final class LineSplitter {
    private final byte[] payload;

    /** Lines before this lie in a string that came to nothing. Each stands alone, which keeps the work linear. */
    private int singleLinesUntil;

    LineSplitter(byte[] payload) {
        this.payload = payload;
    }

    /** The end of the record that starts here; the end of its line, if a string in it is not closed in time. */
    int endOfRecord(int from) {
        int at = from;
        while (at < payload.length && payload[at] != '\n' && PayloadReader.isBlank(payload[at])) {
            at++;
        }
        if (from < singleLinesUntil || (at < payload.length && payload[at] == '#')) {
            return PayloadReader.endOfLine(payload, at);
        }
        int limit = Math.min(payload.length, from + PayloadReader.MAX_RECORD_BYTES + 1);
        boolean inFields = false;
        boolean inString = false;
        for (; at < limit; at++) {
            byte next = at + 1 < payload.length ? payload[at + 1] : (byte) '\n';
            if (payload[at] == '\\' && next != '\n') {
                at++;
            } else if (inString) {
                inString = payload[at] != '"';
            } else if (payload[at] == '\n') {
                return at;
            } else if (inFields && payload[at] == '=' && next == '"') {
                inString = true;
                at++;
            } else {
                inFields |= payload[at] == ' ';
            }
        }
        return limit == payload.length && !inString ? limit : firstLineOnly(from, limit);
    }

    /** Gives up a record, so that a quote that was left open costs only its own line, and returns that line's end. */
    int firstLineOnly(int from, int to) {
        int lastLine = to;
        while (lastLine > from && payload[lastLine - 1] != '\n') {
            lastLine--;
        }
        singleLinesUntil = Math.max(singleLinesUntil, lastLine);
        return PayloadReader.endOfLine(payload, from);
    }
}
