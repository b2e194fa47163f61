package io.wallflux.cli.analysis;

/** What {@code --study} can name. */
enum Study {
    BOUNDARIES,
    STEP,
    NOISE,
    PROFILES,
    PREDICTION,
    GRID,
    SUBSAMPLING,
    ALL;

    /** Whether it examines the paper's single slab, and so says nothing about a result of the field method. */
    boolean needsPaperMethod() {
        return this == BOUNDARIES || this == PROFILES || this == GRID || this == SUBSAMPLING;
    }
}
