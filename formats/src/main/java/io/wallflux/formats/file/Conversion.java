package io.wallflux.formats.file;

import io.wallflux.thermal.series.Channel;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Turns a column's numbers into a channel's values: sign · toSi(scale · number + offset), where a voltage is divided by
 * the plate's sensitivity.
 */
final class Conversion {
    private final Channel channel;
    private final Column column;
    private final Unit unit;
    private final boolean stated;
    private final boolean forced;
    private final double scale;
    private final double offset;
    private final double sign;
    private final double sensitivity;

    Conversion(Channel channel, Column column, ReadOptions options) {
        this.channel = channel;
        this.column = column;
        scale = options.scales.getOrDefault(channel, 1.0);
        offset = options.offsets.getOrDefault(channel, 0.0);
        sign = options.signs.getOrDefault(channel, 1.0);
        sensitivity = options.sensitivities.getOrDefault(channel, Double.NaN);
        Unit given = options.units.get(channel);
        Unit found = given != null ? given : unitInFile();
        forced = given != null;
        stated = found != null;
        unit = found != null ? found : Double.isNaN(sensitivity) ? Unit.siOf(channel) : Unit.MILLIVOLTS;
        if (unit.isVoltage() && Double.isNaN(sensitivity)) {
            throw new UnreadableFileException(
                    "Column " + column.label() + " is in " + unit.symbol()
                            + ". Give the plate's sensitivity in µV per W/m², from its certificate, as in --sensitivity "
                            + channel.key() + "=62.5",
                    ReadOption.SENSITIVITY);
        }
        if (!unit.isVoltage() && !Double.isNaN(sensitivity)) {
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
                    .map(Numeral::parse)
                    .filter(Objects::nonNull)
                    .map(Numeral::unit)
                    .filter(Objects::nonNull)
                    .findFirst()
                    .orElse(null);
        }
        if (found == null ? column.unit() != null : !found.suits(channel)) {
            String written = found == null ? String.valueOf(column.unit()) : found.symbol();
            throw askUnit(
                    "Column " + column.label() + " is in " + Wording.quote(written) + ", which is no unit for "
                            + channel.key() + ". Check --map; or, with --scale if need be,",
                    channel.isFlux() ? "W/m2" : "C");
        }
        return found;
    }

    UnreadableFileException askUnit(String cause, String example) {
        return new UnreadableFileException(cause + " give --unit " + channel.key() + "=" + example, ReadOption.UNIT);
    }

    Unit unit() {
        return unit;
    }

    /** Whether the options or the file state the unit. */
    boolean isStated() {
        return stated;
    }

    /** The value in °C or W/m²; NaN if the unit written with the number cannot be used. */
    double apply(double number, @Nullable Unit written) {
        Unit used = written == null || forced ? unit : written;
        double value = used.suits(channel) ? used.convert(scale * number + offset) : Double.NaN;
        return sign * (used.isVoltage() ? value / sensitivity : value);
    }

    /** Tells the user of any unit that was assumed, converted or overruled. */
    void explain(Account account) {
        Unit inFile = column.knownUnit();
        if (forced && inFile != null && inFile != unit) {
            account.assume(channel.key() + " was read in " + unit.symbol() + " as asked, although the header says "
                    + inFile.symbol() + ".");
        } else if (stated && !forced && unit != Unit.siOf(channel)) {
            account.assume(channel.key() + " was converted from " + unit.symbol() + ", as the file states.");
        } else if (!stated && (unit.isVoltage() || !column.name().equalsIgnoreCase(channel.key()))) {
            account.assume(
                    unit.symbol(),
                    (channel.isFlux() ? "Heat flux" : "Temperatures") + " without a stated unit "
                            + (channel.isFlux() ? "was" : "were") + " taken to be in " + unit.symbol()
                            + ". If not, give --unit.");
        }
    }
}
