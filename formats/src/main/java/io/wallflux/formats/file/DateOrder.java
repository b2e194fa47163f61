package io.wallflux.formats.file;

/** The order of day, month and year in a date. */
enum DateOrder {
    DMY,
    MDY,
    YMD
}
