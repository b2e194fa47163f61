package io.wallflux.formats.file;

import io.wallflux.thermal.series.Readings;

/** The readings of several files, merged by time and never empty, and the account of how they were read. */
public record Input(Readings readings, InputSummary summary) {}
