package io.wallflux.formats.file.readings;

import io.wallflux.formats.file.clock.RowStep;
import io.wallflux.formats.file.columns.TableColumn;
import io.wallflux.formats.file.columns.TimeColumns;
import io.wallflux.formats.file.layout.WeatherDownload;
import io.wallflux.formats.file.options.ReadOption;
import io.wallflux.formats.file.options.ReadOptions;
import io.wallflux.formats.file.options.UnreadableFileException;
import io.wallflux.formats.file.summary.ReadLog;
import io.wallflux.formats.file.table.TableRow;
import io.wallflux.formats.text.MessageText;
import io.wallflux.formats.time.ParsedTime;
import io.wallflux.formats.value.Unit;
import io.wallflux.thermal.series.Channel;
import java.util.List;
import java.util.Set;

/** The column, time columns and unit that one channel is read from, with counts of its values to check the unit. */
public final class ChannelSource {
    /** No room stays this warm in °C, and hardly any is this cold in °F. */
    private static final double TOO_WARM = 45;

    private static final double POWER_ON_VALUE = 85; // What a DS18B20 reads before its first conversion.

    public final Channel channel;
    public final TableColumn column;
    final TimeColumns time;
    public final ColumnUnit conversion;
    public final ReadingBuffer buffer;

    private final long statedInterval;
    private final RowStep step = new RowStep();
    private long interval;

    private long values;
    private long impossible;
    private long warm;
    private long kelvinLike;
    private long first = Long.MAX_VALUE;
    private long last = Long.MIN_VALUE;

    public ChannelSource(
            Channel channel,
            TableColumn column,
            List<TimeColumns> times,
            ReadOptions options,
            WeatherDownload.Variable variable,
            ReadingBuffer buffer) {
        this.buffer = buffer;
        this.channel = channel;
        this.column = column;
        time = times.stream()
                .filter(each -> each.date().index() < column.index())
                .reduce((left, right) -> right)
                .orElse(times.get(0));
        if (time.includes(column.index())) {
            throw new UnreadableFileException(
                    "Column " + column.label() + " holds the times, and cannot be " + channel.key(), ReadOption.MAP);
        }
        conversion = new ColumnUnit(channel, column, options, variable.factor());
        statedInterval = variable.interval() == 0 && conversion.unit().isSumOf(channel)
                ? WeatherDownload.Variable.ROW_STEP
                : variable.interval();
    }

    /** Looks at one of its rows before any is decoded. */
    void observe(TableRow row) {
        ParsedTime parsed = statedInterval == WeatherDownload.Variable.ROW_STEP ? time.read(row) : null;
        if (parsed != null) {
            step.observe(parsed);
        }
    }

    /** Settles the interval of which each value is the mean or the sum, once every row has been observed. */
    void settleInterval(ReadLog log) {
        interval = statedInterval == WeatherDownload.Variable.ROW_STEP ? step.millis() : statedInterval;
        if (statedInterval == 0) {
            return;
        }
        if (interval == 0) {
            throw new UnreadableFileException(
                    "Column " + column.label()
                            + " holds sums or means over the time between rows, and needs several rows a day to tell that time");
        }
        conversion.setInterval(interval);
        log.assume("Each value of " + channel.key() + " was taken to be of the " + MessageText.duration(interval)
                + " before its row's time, and put at their middle.");
    }

    /** The milliseconds by which a value comes before its row's time. */
    long lead() {
        return interval / 2;
    }

    void countValue(long millis, double value) {
        values++;
        impossible += channel.isPossible(value) ? 0 : 1;
        warm += value > TOO_WARM && channel.isPossible(value) && value != POWER_ON_VALUE ? 1 : 0;
        // 220 to 340 K is -53 to 67 °C: what a wall can be, and impossible as °C.
        kelvinLike += value > 220 && value < 340 ? 1 : 0;
        first = Math.min(first, millis);
        last = Math.max(last, millis);
    }

    /** Refuses to assume °C where no unit is stated and the values, or another column's unit, suggest otherwise. */
    void checkUnit(List<ChannelSource> all, Set<Unit> mentioned, ReadLog log) {
        conversion.explain(log);
        // The checks go by the majority, of enough values (over 10 here, over 2 below) that one glitch is none.
        if (2 * impossible > values && impossible < values && values > 10) {
            log.assume("Most values of " + channel.key()
                    + " are impossible, so the rest may be wrong too. Check its column, unit and scale.");
        }
        if (conversion.isStated() || channel.isWeather()) {
            return;
        }
        String subject = "Column " + column.label() + " states no unit, ";
        Unit hinted = mentioned.stream()
                .filter(unit -> unit.suits(channel) && unit != conversion.unit())
                .findFirst()
                .orElse(null);
        if (hinted != null) {
            throw conversion.askUnit(
                    subject + "but the header mentions " + hinted.symbol() + ". To say which it is in,",
                    channel.isFlux() ? "W/m2, Btu/h.ft2 or mV" : "F or C");
        }
        boolean besideFahrenheit = all.stream().anyMatch(source -> source.conversion.unit() == Unit.FAHRENHEIT);
        if (channel.isFlux()) {
            if (besideFahrenheit && conversion.unit() == Unit.WATTS) {
                log.assume("The temperatures are in °F, but " + channel.key()
                        + " states no unit and was taken to be in W/m². If not, give --unit " + channel.key()
                        + "=Btu/h.ft2.");
            }
            return;
        }
        // The sun can keep an outside face hot for hours, but not for most of a day and a night.
        boolean conclusive = channel == Channel.T_INT || channel == Channel.AIR_INT || last - first >= ParsedTime.DAY;
        if (values > 2 && 2 * kelvinLike > values) {
            throw ask(subject + "and its values look like kelvins.", "K", all);
        }
        if (values > 2 && conclusive && 2 * warm > values) {
            throw ask(subject + "and its values are mostly above 45, like °F.", "F", all);
        }
        if (besideFahrenheit) {
            throw ask(subject + "while another temperature is in °F.", "F", all);
        }
    }

    private static UnreadableFileException ask(String cause, String unit, List<ChannelSource> all) {
        List<String> flags = all.stream()
                .filter(source -> source.channel.isTemperature() && !source.conversion.isStated())
                .map(source -> "--unit " + source.channel.key() + "=" + unit)
                .toList();
        return new UnreadableFileException(
                cause + " Give " + String.join(" ", flags) + ", or C in place of " + unit + " for °C", ReadOption.UNIT);
    }
}
