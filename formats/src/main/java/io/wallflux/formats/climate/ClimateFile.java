package io.wallflux.formats.climate;

import io.wallflux.formats.file.layout.EpwFields;
import io.wallflux.formats.file.options.UnreadableFileException;
import io.wallflux.thermal.settings.Site;
import io.wallflux.thermal.simulation.Climate;
import io.wallflux.thermal.simulation.WeatherHour;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.List;

/**
 * A whole year in an EnergyPlus weather (EPW) file, as a climate. The file has eight lines of header, and then a row for
 * each hour, numbered 1 to 24 by its end in the header's standard time. Its years are ignored, as is 29 February.
 */
public final class ClimateFile {
    private static final int HEADER_LINES = 8;
    private static final int HOURS = 8760;

    /** Several times a year of the longest rows. */
    private static final long MOST_BYTES = 16 << 20;

    /** The start of any common year. */
    private static final LocalDateTime NEW_YEAR = LocalDateTime.of(2025, 1, 1, 0, 0);

    private ClimateFile() {}

    /**
     * Reads the year.
     *
     * @throws UnreadableFileException if the file is not a whole year with sun, sky and wind
     */
    public static Climate read(Path file) throws IOException {
        // The header may name a place in any encoding, and only its numbers are read.
        try (BufferedReader lines = Files.newBufferedReader(file, StandardCharsets.ISO_8859_1)) {
            if (Files.size(file) > MOST_BYTES) {
                throw new UnreadableFileException("It is too large for one year of hourly weather");
            }
            return read(lines);
        } catch (UnreadableFileException e) {
            throw e.in(String.valueOf(file.getFileName()));
        }
    }

    private static Climate read(BufferedReader lines) throws IOException {
        String first = lines.readLine();
        Line location = new Line(1, first == null ? "" : first);
        if (!location.fields[0].endsWith("LOCATION")) {
            throw new UnreadableFileException("It is not an EPW file, whose first line starts with LOCATION");
        }
        // Counted from the end, since a place's name may hold commas.
        int last = location.fields.length - 1;
        Site site = new Site(
                location.number(last - 3, "latitude", -90, 90), location.number(last - 2, "longitude", -180, 180));
        Duration zone = Duration.ofMinutes(Math.round(60 * location.number(last - 1, "time zone", -12, 14)));
        List<WeatherHour> hours = new ArrayList<>();
        int number = 1;
        for (String text = lines.readLine(); text != null; text = lines.readLine()) {
            number++;
            if (number > HEADER_LINES && !text.isBlank()) {
                addHour(new Line(number, text), hours);
            }
        }
        if (hours.size() != HOURS) {
            throw new UnreadableFileException("It has " + hours.size() + " hours, and a whole year has " + HOURS);
        }
        return Climate.recorded(site, zone, hours);
    }

    /** The ranges leave out the format's codes for a missing value: 99.9, 999 and 9999. */
    private static void addHour(Line row, List<WeatherHour> hours) {
        double month = row.number(EpwFields.MONTH, "month", 1, 12);
        double day = row.number(EpwFields.DAY, "day", 1, 31);
        if (month == 2 && day == 29) {
            return;
        }
        LocalDateTime due = NEW_YEAR.plusHours(hours.size());
        if (month != due.getMonthValue()
                || day != due.getDayOfMonth()
                || row.number(EpwFields.HOUR, "hour", 1, 24) != due.getHour() + 1) {
            throw new UnreadableFileException(
                    "Line " + row.number + " should be hour " + (due.getHour() + 1) + " of day " + due.getDayOfMonth()
                            + " of month " + due.getMonthValue() + ": a year has one row an hour, in order");
        }
        hours.add(new WeatherHour(
                row.number(EpwFields.DRY_BULB, "air temperature", -70, 70),
                row.number(EpwFields.GLOBAL, "global horizontal radiation", 0, 2000),
                row.number(EpwFields.DIRECT, "direct normal radiation", 0, 1420),
                row.number(EpwFields.DIFFUSE, "diffuse horizontal radiation", 0, 2000),
                row.number(EpwFields.INFRARED, "horizontal infrared radiation", 40, 700),
                // A file that was made from a weather model can give a calm as a little below zero.
                Math.max(0, row.number(EpwFields.WIND_SPEED, "wind speed", -1, 40)),
                row.number(EpwFields.WIND_DIRECTION, "wind direction", 0, 360)));
    }

    private static final class Line {
        private final int number;
        private final String[] fields;

        Line(int number, String text) {
            this.number = number;
            fields = text.split(",", -1);
        }

        double number(int index, String name, int lowest, int highest) {
            double value;
            try {
                value = index >= 0 && index < fields.length ? Double.parseDouble(fields[index]) : Double.NaN;
            } catch (NumberFormatException e) {
                value = Double.NaN;
            }
            if (!(value >= lowest && value <= highest)) {
                throw new UnreadableFileException(
                        "Line " + number + " has no " + name + " from " + lowest + " to " + highest);
            }
            return value;
        }
    }
}
