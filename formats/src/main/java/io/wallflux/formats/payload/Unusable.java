package io.wallflux.formats.payload;

/** A record or a value cannot be used. Bad input is ordinary, so no stack trace is taken. */
final class Unusable extends Exception {
    private static final long serialVersionUID = 1L;
    private static final int LONGEST_QUOTE = 80;

    private final Reason reason;
    private final String explanation;

    Unusable(Reason reason, String explanation) {
        super(explanation, null, false, false);
        this.reason = reason;
        this.explanation = explanation;
    }

    /** A sender's text, short enough for a message. */
    static String quoted(String text) {
        boolean cut = text.codePointCount(0, text.length()) > LONGEST_QUOTE;
        return "'" + (cut ? text.substring(0, text.offsetByCodePoints(0, LONGEST_QUOTE)) + "…" : text) + "'";
    }

    Reason reason() {
        return reason;
    }

    String explanation() {
        return explanation;
    }
}
