package io.wallflux.thermal.settings;

/** How a window is fitted. */
public enum Method {
    /** For walls as they are built and instrumented: layers, correlated noise and model error. */
    FIELD,
    /** One slab with white noise, as in arXiv:1608.03855. */
    PAPER
}
