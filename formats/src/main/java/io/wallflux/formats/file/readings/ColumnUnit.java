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

    ColumnUnit(Channel channel, TableColumn column, ReadOptions options) {
        this.channel = channel;
        this.column = column;
        conversion = options.conversion(channel);
        boolean calibrated = !Double.isNaN(conversion.sensitivity());
        Unit given = conversion.unit();
        Unit found = given != null ? given : unitInFile();
        forced = given != null;
        stated = found != null;
        unit = found != null ? found : calibrated ? Unit.MILLIVOLTS : Unit.siOf(channel);
        if (unit.isVoltage() && !calibrated) {
            throw new UnreadableFileException(
                    "Column " + column.label() + " is in " + unit.symbol()
                            + ". Give the plate's sensitivity in µV per W/m², from its certificate, as in --sensitivity "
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
        if (found == null ? column.unit() != null : !found.suits(channel)) {
            String written = found == null ? String.valueOf(column.unit()) : found.symbol();
            throw askUnit(
                    "Column " + column.label() + " is in " + MessageText.quote(written) + ", which is no unit for "
                            + channel.key() + ". Check --map; or, with --scale if need be,",
                    channel.isFlux() ? "W/m2" : "C");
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

    /** The value in °C or W/m²; NaN if the unit written with the number cannot be used. */
    public double apply(double number, @Nullable Unit written) {
        return conversion.toSi(number, written == null ? unit : written);
    }

    /** Logs any unit that was assumed, converted or overridden. */
    void explain(ReadLog log) {
        Unit inFile = column.knownUnit();
        if (forced && inFile != null && inFile != unit) {
            log.assume(channel.key() + " was read in " + unit.symbol() + " as asked, although the header says "
                    + inFile.symbol() + ".");
        } else if (stated && !forced && unit != Unit.siOf(channel)) {
            log.assume(channel.key() + " was converted from " + unit.symbol() + ", as the file states.");
        } else if (!stated && (unit.isVoltage() || !column.name().equalsIgnoreCase(channel.key()))) {
            log.assume(
                    unit.symbol(),
                    (channel.isFlux() ? "Heat flux" : "Temperatures") + " without a stated unit "
                            + (channel.isFlux() ? "was" : "were") + " taken to be in " + unit.symbol()
                            + ". If not, give --unit.");
        }
    }
}
