package io.wallflux.formats.payload;

/** A record or a value cannot be used. Bad input is ordinary, so no stack trace is taken. */
final class BadRecordException extends Exception {
    private static final long serialVersionUID = 1L;

    private final RefusalReason reason;

    BadRecordException(RefusalReason reason, String explanation) {
        super(explanation, null, false, false);
        this.reason = reason;
    }

    RefusalReason reason() {
        return reason;
    }
}
