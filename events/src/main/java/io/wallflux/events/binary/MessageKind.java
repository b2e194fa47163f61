package io.wallflux.events.binary;

/** What a message's first byte says that it is. No UTF-8 text starts with one of these. The second is the version. */
enum MessageKind {
    BATCH(0xB1),
    DEFINED(0xB2),
    DELETED(0xB3),
    WINDOW(0xB4),
    FIT(0xB5),
    REMAPPED(0xB6),
    QUERY(0xB7),
    HISTORY(0xB8),
    WEEK(0xB9),
    SEGMENT(0xBA),
    SEGMENTED_WINDOW(0xBB),
    SEGMENTED_FIT(0xBC);

    static final int VERSION = 1;

    private final int code;

    MessageKind(int code) {
        this.code = code;
    }

    int code() {
        return code;
    }
}
