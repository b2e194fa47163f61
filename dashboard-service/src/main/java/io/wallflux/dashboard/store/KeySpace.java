package io.wallflux.dashboard.store;

/** One kind of entry in the {@link DashboardStore}. Its letter is the first byte of its keys. */
public enum KeySpace {
    /** By topic: its id, and how far each partition has been read. */
    OFFSETS('m'),
    /** A wall's row in the fleet. */
    ROWS('w'),
    /** When a wall was last deleted, on each topic that says so. */
    DELETIONS('d'),
    /** By the end of the window. */
    POSTERIORS('p'),
    GAINS('g'),
    /** Where on its topic a wall's newest fit is. */
    FITS('f'),
    /** By number: the runs of blocks on which that fit rests. */
    SEGMENTS('b'),
    /** In the order of publication. */
    ALERTS('a'),
    /** By the names of the kind and the channel. */
    OPEN_ALERTS('o'),
    /** In the order of publication. */
    REJECTED('r'),
    /** By channel: its last few mappings. */
    MAPPINGS('s'),
    /** The newest for each name of an alert. */
    ACKNOWLEDGEMENTS('k');

    final byte letter;

    KeySpace(char letter) {
        this.letter = (byte) letter;
    }
}
