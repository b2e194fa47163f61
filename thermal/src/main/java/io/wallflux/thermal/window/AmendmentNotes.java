package io.wallflux.thermal.window;

import io.wallflux.thermal.posterior.Warning;
import io.wallflux.thermal.posterior.WarningCode;
import io.wallflux.thermal.series.Readings;
import io.wallflux.thermal.settings.Amendments;
import io.wallflux.thermal.settings.Correction;
import java.math.BigDecimal;
import java.math.MathContext;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Says which of a wall's amendments touch a window, for the posterior's assumptions. */
final class AmendmentNotes {
    private static final int MOST_LISTED = 3; // Of each kind. Bounds the size of a posterior's event.

    private AmendmentNotes() {}

    /**
     * The notes on the readings as they are stored.
     *
     * @param change the declared change from which they are used, if there is one
     */
    static List<Warning> of(Readings stored, Amendments amendments, @Nullable Instant change) {
        Readings wall = stored.withoutWeather();
        boolean cut = change != null && !change.isBefore(wall.first());
        Instant first = change != null && cut ? change : wall.first();
        Instant last = wall.last();
        List<String> notes = new ArrayList<>();
        if (cut) {
            notes.add("The wall was declared changed at " + change + ". Only the readings from then on are used.");
        }
        List<String> corrections = amendments.corrections().stream()
                .filter(each -> stored.traces().containsKey(each.channel()))
                .filter(each -> (each.scale() != null || each.offset() != null)
                        && overlaps(each.from(), each.to(), first, last))
                .map(AmendmentNotes::inWords)
                .toList();
        List<String> exclusions = amendments.exclusions().stream()
                .filter(each -> overlaps(each.from(), each.to(), first, last))
                .map(each -> (each.channel() == null
                                ? "all channels"
                                : each.channel().key())
                        + during(each.from(), each.to()))
                .toList();
        addList(notes, "Corrected: ", corrections);
        addList(notes, "Excluded: ", exclusions);
        return notes.stream().map(note -> WarningCode.AMENDED.warning(note)).toList();
    }

    private static boolean overlaps(@Nullable Instant from, @Nullable Instant to, Instant first, Instant last) {
        return (from == null || !from.isAfter(last)) && (to == null || !to.isBefore(first));
    }

    private static void addList(List<String> notes, String heading, List<String> items) {
        if (!items.isEmpty()) {
            int more = items.size() - MOST_LISTED;
            notes.add(heading
                    + String.join("; ", items.subList(0, Math.min(MOST_LISTED, items.size())))
                    + (more > 0 ? "; and " + more + " more." : "."));
        }
    }

    private static String inWords(Correction correction) {
        Double scale = correction.scale();
        Double offset = correction.offset();
        return correction.channel().key()
                + (scale == null ? "" : " × " + plain(scale))
                + (offset == null ? "" : (offset < 0 ? " - " : " + ") + plain(Math.abs(offset)))
                + during(correction.from(), correction.to());
    }

    private static String plain(double number) {
        return new BigDecimal(number, new MathContext(6)).stripTrailingZeros().toPlainString();
    }

    private static String during(@Nullable Instant from, @Nullable Instant to) {
        if (from == null) {
            return to == null ? " throughout" : " up to " + to;
        }
        return " from " + from + (to == null ? " on" : " to " + to);
    }
}
