package io.wallflux.report;

/** The units in which results are shown to people. JSON is always in SI units. */
public enum Units {
    SI,
    US
}
