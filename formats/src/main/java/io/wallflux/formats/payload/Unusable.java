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
        if (text.length() <= LONGEST_QUOTE) {
            return "'" + text + "'";
        }
        int end = Character.isLowSurrogate(text.charAt(LONGEST_QUOTE)) ? LONGEST_QUOTE - 1 : LONGEST_QUOTE;
        return "'" + text.substring(0, end) + "…'";
    }

    Reason reason() {
        return reason;
    }

    String explanation() {
        return explanation;
    }
}
