package io.wallflux.formats.file;

import io.wallflux.thermal.series.Channel;
import java.util.List;
import java.util.Set;

/** One channel's way from a table's rows to its values, and a tally of the values, by which their unit is checked. */
final class Feed {
    /** No room stays this warm in °C, and hardly any is this cold in °F. */
    private static final double TOO_WARM = 45;

    private static final double POWER_ON_VALUE = 85;

    final Channel channel;
    final Column column;
    final TimeColumns time;
    final Conversion conversion;
    final Spool spool;

    private long values;
    private long impossible;
    private long warm;
    private long kelvinLike;
    private long first = Long.MAX_VALUE;
    private long last = Long.MIN_VALUE;

    Feed(Channel channel, Column column, List<TimeColumns> times, ReadOptions options, Spool spool) {
        this.spool = spool;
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
        conversion = new Conversion(channel, column, options);
    }

    void tally(long millis, double value) {
        values++;
        impossible += channel.isPossible(value) ? 0 : 1;
        warm += value > TOO_WARM && channel.isPossible(value) && value != POWER_ON_VALUE ? 1 : 0;
        kelvinLike += value > 220 && value < 340 ? 1 : 0;
        first = Math.min(first, millis);
        last = Math.max(last, millis);
    }

    /** Refuses to take temperatures as °C where nothing says so and their size, or a neighbour's unit, says otherwise. */
    void checkUnit(List<Feed> all, Set<Unit> mentioned, Account account) {
        conversion.explain(account);
        if (2 * impossible > values && impossible < values && values > 10) {
            account.assume("Most values of " + channel.key()
                    + " are impossible, so the rest may be wrong too. Check its column, unit and scale.");
        }
        if (conversion.isStated()) {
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
        boolean besideFahrenheit = all.stream().anyMatch(feed -> feed.conversion.unit() == Unit.FAHRENHEIT);
        if (channel.isFlux()) {
            if (besideFahrenheit && conversion.unit() == Unit.WATTS) {
                account.assume("The temperatures are in °F, but " + channel.key()
                        + " states no unit and was taken to be in W/m². If not, give --unit " + channel.key()
                        + "=Btu/h.ft2.");
            }
            return;
        }
        // The sun can keep an outside face hot for hours, but not for most of a day and a night.
        boolean telling = channel == Channel.T_INT || channel == Channel.AIR_INT || last - first >= Stamp.DAY;
        if (values > 2 && 2 * kelvinLike > values) {
            throw ask(subject + "and its values look like kelvins.", "K", all);
        }
        if (values > 2 && telling && 2 * warm > values) {
            throw ask(subject + "and its values are mostly above 45, like °F.", "F", all);
        }
        if (besideFahrenheit) {
            throw ask(subject + "while another temperature is in °F.", "F", all);
        }
    }

    private static UnreadableFileException ask(String cause, String unit, List<Feed> all) {
        List<String> flags = all.stream()
                .filter(feed -> !feed.channel.isFlux() && !feed.conversion.isStated())
                .map(feed -> "--unit " + feed.channel.key() + "=" + unit)
                .toList();
        return new UnreadableFileException(
                cause + " Give " + String.join(" ", flags) + ", or C in place of " + unit + " for °C", ReadOption.UNIT);
    }
}
