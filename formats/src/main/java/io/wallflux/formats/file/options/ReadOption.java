package io.wallflux.formats.file.options;

import io.wallflux.formats.text.MessageText;
import java.util.Locale;

/** The options for reading a file. Each is the flag {@code --key} of a command and the query parameter {@code key}. */
public enum ReadOption {
    MAP(
            "CHANNEL=COLUMN",
            "Reads a channel from a column, given by name or number. Only mapped channels are then read."),
    ZONE("ZONE", "The zone of times that state none, such as Europe/London or +01:00. Default: the file's, else UTC."),
    FROM("TIME", "Leaves out readings before this time or day."),
    TO("TIME", "Leaves out readings after this time or day."),
    START(
            "TIME",
            "The time of a file's zero, where its times count from the start; or of its year's start, where its dates have no year."),
    DATE_ORDER("dmy|mdy|ymd", "The order of day, month and year, where the dates leave it open."),
    UNIT(
            "CHANNEL=UNIT",
            "A channel's unit in the file, such as F, K, Btu/h.ft2, mV, J/cm2 or km/h. For elapsed times, time=s, min or h."),
    SENSITIVITY(
            "CHANNEL=NUMBER",
            "A plate's or a pyranometer's sensitivity in microvolts per W/m2, for a column of voltages."),
    SCALE("CHANNEL=FACTOR", "Multiplies a channel's values, before its unit is converted."),
    OFFSET("CHANNEL=NUMBER", "Adds to a channel's values, after scaling and before its unit is converted."),
    SIGN("CHANNEL=-1", "Reverses a channel, such as a plate mounted the other way round."),
    DECIMAL("point|comma", "The decimal mark, where the numbers leave it open."),
    DELIMITER("comma|semicolon|tab|pipe|space", "What parts the columns. Default: detected."),
    ENCODING("NAME", "The text's encoding, such as windows-1250. Default: detected."),
    SHEET("NAME", "The sheet of a workbook, by name or number."),
    REPEATS("last", "Keeps the last value where many times stand twice with different values."),
    PROBES("air", "Leaves out the surface temperatures, so that the air probes are used.");

    private final String label;
    private final String description;

    ReadOption(String label, String description) {
        this.label = label;
        this.description = description;
    }

    /** The option's name without dashes in front, such as {@code date-order}. */
    public String key() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** The form of its value, for help texts. */
    public String label() {
        return label;
    }

    public String description() {
        return description;
    }

    /** The option with a value, quoted so that it can be pasted into a shell. */
    public String flag(String value) {
        String word = value.matches("[\\w=+:./,-]+")
                ? value
                : "'" + MessageText.clip(value).replace("'", "'\\''") + "'";
        return "--" + key() + " " + word;
    }

    /** Whether it may be given once for each channel. */
    public boolean repeatable() {
        return label.startsWith("CHANNEL=");
    }
}
