package io.wallflux.thermal.posterior;

/** The verdict on a posterior. */
public enum Status {
    /** U's interval is within the target and the estimate is stable. */
    CONVERGED,
    /** An estimate that more data will improve. */
    PROVISIONAL,
    /** The data cannot tell. */
    UNIDENTIFIABLE
}
