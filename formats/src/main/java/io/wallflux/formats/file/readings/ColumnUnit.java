package io.wallflux.formats.file.readings;

import io.wallflux.formats.file.columns.TableColumn;
import io.wallflux.formats.file.options.ReadOption;
import io.wallflux.formats.file.options.ReadOptions;
import io.wallflux.formats.file.options.UnreadableFileException;
import io.wallflux.formats.file.summary.ReadLog;
import io.wallflux.formats.text.MessageText;
import io.wallflux.formats.value.ParsedNumber;
import io.wallflux.formats.value.Unit;
import io.wallflux.formats.value.UnitConversion;
import io.wallflux.thermal.series.Channel;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Finds the unit of a channel's column, from the options, the header or the cells, and converts its numbers. */
public final class ColumnUnit {
    private final Channel channel;
    private final TableColumn column;
    private final Unit unit;
    private final boolean stated;
    private final boolean forced;
    private final UnitConversion conversion;

    private final double serviceFactor;
    private double sumSeconds = 3600; // A stand-in while the decimal mark is found.

    /** @param serviceFactor 0.1 where a weather service writes tenths. A scale in the options takes its place */
    ColumnUnit(Channel channel, TableColumn column, ReadOptions options, double serviceFactor) {
        this.channel = channel;
        this.column = column;
        conversion = options.conversion(channel);
        this.serviceFactor = conversion.scale() == 1 ? serviceFactor : 1;
        boolean calibrated = !Double.isNaN(conversion.sensitivity());
        Unit given = conversion.unit();
        Unit found = given != null ? given : unitInFile();
        forced = given != null;
        stated = found != null;
        unit = found != null ? found : calibrated ? Unit.MILLIVOLTS : Unit.siOf(channel);
        if (unit.isVoltage() && !calibrated) {
            throw new UnreadableFileException(
                    "Column " + column.label() + " is in " + unit.symbol()
                            + ". Give the " + (channel.isFlux() ? "plate" : "pyranometer")
                            + "'s sensitivity in µV per W/m², from its certificate, as in --sensitivity "
                            + channel.key() + "=62.5",
                    ReadOption.SENSITIVITY);
        }
        if (!unit.isVoltage() && calibrated) {
            throw askUnit(
                    "Column " + column.label() + " is in " + unit.symbol()
                            + ", which needs no --sensitivity. If it holds voltages,",
                    "mV");
        }
    }

    private @Nullable Unit unitInFile() {
        Unit found = column.knownUnit();
        if (column.unit() == null) {
            found = column.samples().stream()
                    .map(ParsedNumber::parse)
                    .filter(Objects::nonNull)
                    .map(ParsedNumber::unit)
                    .filter(Objects::nonNull)
                    .findFirst()
                    .orElse(null);
        }
        // A scale in the options answers for a factor in the heading, as in 0.1 °C.
        if (found == null && column.unit() != null && conversion.scale() != 1) {
            String base = Unit.withoutFactor(column.unit());
            if (base.isBlank()) {
                return null;
            }
            found = Unit.of(base);
        }
        if (found == null ? column.unit() != null : !found.suits(channel) && !found.isSumOf(channel)) {
            String written = found == null ? String.valueOf(column.unit()) : found.symbol();
            throw askUnit(
                    "Column " + column.label() + " is in " + MessageText.quote(written) + ", which is no unit for "
                            + channel.key() + ". Check --map; or, with --scale if need be,",
                    channel.isTemperature() ? "C" : channel.unit().replace('²', '2'));
        }
        return found;
    }

    UnreadableFileException askUnit(String cause, String example) {
        return new UnreadableFileException(cause + " give --unit " + channel.key() + "=" + example, ReadOption.UNIT);
    }

    public Unit unit() {
        return unit;
    }

    /** Whether the options or the file state the unit. */
    boolean isStated() {
        return stated;
    }

    /** Sets the interval of which a value is the sum, where the unit is one of energy. */
    void setInterval(long millis) {
        sumSeconds = millis / 1000.0;
    }

    /** The value in SI units; NaN if the unit written with the number cannot be used. */
    public double apply(double number, @Nullable Unit written) {
        Unit used = written == null || forced ? unit : written;
        if (used.isSumOf(channel) && unit.isSumOf(channel)) {
            return conversion.gain()
                    * used.convert(conversion.scale() * serviceFactor * number + conversion.offset())
                    / sumSeconds;
        }
        // Dividing by 10 gives the nearest double to a value in tenths, as multiplying by 0.1 does not.
        return conversion.toSi(number / (1 / serviceFactor), used);
    }

    /** Logs any unit that was assumed, converted or overridden. */
    void explain(ReadLog log) {
        Unit inFile = column.knownUnit();
        if (serviceFactor != 1) {
            log.assume(channel.key() + " was converted from tenths of " + unit.symbol()
                    + ", as the weather service defines it.");
        }
        if (forced && inFile != null && inFile != unit) {
            log.assume(channel.key() + " was read in " + unit.symbol() + " as asked, although the header says "
                    + inFile.symbol() + ".");
        } else if (stated && !forced && unit != Unit.siOf(channel)) {
            log.assume(channel.key() + " was converted from " + unit.symbol() + ", as the file states.");
        } else if (!stated && (unit.isVoltage() || !column.name().equalsIgnoreCase(channel.key()))) {
            String subject = channel.isFlux() ? "Heat flux" : channel.isTemperature() ? "Temperatures" : channel.key();
            log.assume(subject + " without a stated unit " + (channel.isTemperature() ? "were" : "was")
                    + " taken to be in " + unit.symbol() + ". If not, give --unit.");
        }
    }
}
