package io.wallflux.formats.file.readings;

import io.wallflux.formats.file.options.ReadOption;
import io.wallflux.formats.file.options.UnreadableFileException;
import io.wallflux.formats.file.summary.ReadLog;
import io.wallflux.formats.text.MessageText;
import io.wallflux.formats.value.ParsedNumber;
import java.util.function.DoublePredicate;
import org.jspecify.annotations.Nullable;

/**
 * Finds a file's decimal mark from all its values, and then parses them with it. A value is evidence for a mark if
 * the other mark makes it invalid (12,5) or physically impossible (17,989 °C).
 */
public final class DecimalMark {
    private final Evidence point = new Evidence();
    private final Evidence comma = new Evidence();
    private final @Nullable Character stated;
    private final boolean commaDelimited;
    private boolean isComma;

    private static final class Evidence {
        long certain;
        long plausible;
        long ambiguous;
        String example = "";

        long votes() {
            return certain + plausible;
        }
    }

    public DecimalMark(@Nullable Character stated, char delimiter) {
        this.stated = stated;
        commaDelimited = delimiter == ',';
    }

    /** Counts a cell as evidence. The predicate says whether the sensor could give a raw value. */
    public void observe(String cell, int line, DoublePredicate possible) {
        ParsedNumber number = ParsedNumber.parse(cell);
        if (number == null) {
            return;
        }
        if (number.isAmbiguous()) {
            boolean hasPoint = cell.indexOf('.') >= 0;
            Evidence mark = hasPoint ? point : comma;
            double grouped = hasPoint ? number.withComma() : number.withPoint();
            if (mark.ambiguous++ == 0) {
                mark.example = MessageText.quote(cell) + " on line " + line;
            }
            mark.plausible += possible.test(grouped) || ParsedNumber.isSentinel(grouped) ? 0 : 1;
        } else if (Double.isNaN(number.withComma())) {
            point.certain++;
        } else if (Double.isNaN(number.withPoint())) {
            comma.certain++;
        }
    }

    /** Decides, once every cell has been observed. */
    public void decide(ReadLog log) {
        if (stated != null) {
            isComma = stated == ',';
            return;
        }
        isComma = comma.votes() > point.votes();
        Evidence chosen = isComma ? comma : point;
        Evidence other = isComma ? point : comma;
        boolean shown = chosen.certain > 0 || 2 * chosen.plausible > chosen.ambiguous;
        boolean usual = commaDelimited && !isComma && comma.ambiguous == 0;
        if (!shown && !usual && point.ambiguous + comma.ambiguous > 0) {
            throw new UnreadableFileException(
                    "The mark in " + (point.ambiguous > comma.ambiguous ? point : comma).example
                            + " may be decimal or part thousands, and no other value tells. Give --decimal point or --decimal comma",
                    ReadOption.DECIMAL);
        }
        if (other.ambiguous > 0 && other.votes() == 0) {
            log.assume("The file has decimal " + (isComma ? "commas" : "points") + ", so the mark in " + other.example
                    + " was taken to part thousands.");
        }
    }

    public boolean isComma() {
        return isComma;
    }

    /** A number's value; NaN if it goes against the stated mark, or is ambiguous in a file that mixes the marks. */
    double value(ParsedNumber number) {
        double value = isComma ? number.withComma() : number.withPoint();
        if (stated != null) {
            return value;
        }
        double otherwise = isComma ? number.withPoint() : number.withComma();
        boolean grouped = number.isAmbiguous() && Math.abs(value) > Math.abs(otherwise);
        if (grouped && (isComma ? point : comma).votes() > 0) {
            return Double.NaN;
        }
        return Double.isNaN(value) ? otherwise : value;
    }
}
