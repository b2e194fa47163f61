package io.wallflux.formats.file;

import io.wallflux.formats.file.clock.LagFinder;
import io.wallflux.formats.text.MessageText;
import io.wallflux.thermal.series.Channel;
import io.wallflux.thermal.series.Readings;
import io.wallflux.thermal.series.Trace;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Looks for signs that the clocks of files which are read together disagree, as a wrong zone makes them. */
final class ShiftCheck {
    private static final long HOUR = 3_600_000;
    private static final int MAX_HOURS = 14; // No zone is further from UTC.
    private static final int MAX_FILES = 20; // Bounds the pairs. More are one logger's days, which do not overlap.
    private static final long END_TOLERANCE = 300_000; // Loggers that are started together differ by a few minutes.
    private static final String ADVICE = " Check each file's zone, which --zone sets after its --file.";

    /** Channels whose quick changes come at the same moment, and in the same direction. */
    private static final List<Set<Channel>> COUPLED = List.of(
            Set.of(Channel.AIR_INT, Channel.T_INT, Channel.Q_INT),
            Set.of(Channel.AIR_EXT, Channel.T_EXT),
            Set.of(Channel.SUN, Channel.SUN_ON_WALL),
            Set.of(Channel.SUN_ON_WALL, Channel.T_EXT));

    private final List<Member> files = new ArrayList<>();

    private record Member(String name, Readings readings, boolean download, boolean assumedUtc, boolean doubtsUtc) {}

    void add(String name, Readings readings, boolean download, boolean assumedUtc, boolean doubtsUtc) {
        if (files.size() < MAX_FILES) {
            // A report goes to clients, who need not see the directory.
            files.add(new Member(name.replaceFirst("(?s).*[/\\\\]", ""), readings, download, assumedUtc, doubtsUtc));
        }
    }

    List<String> warnings() {
        List<String> warnings = new ArrayList<>();
        for (int i = 0; i < files.size(); i++) {
            for (Member second : files.subList(i + 1, files.size())) {
                String warning = byValues(files.get(i), second);
                warning = warning != null ? warning : bySpans(files.get(i), second);
                if (warning != null) {
                    warnings.add(warning);
                }
            }
        }
        files.stream()
                .filter(Member::doubtsUtc)
                .findFirst()
                .ifPresent(
                        stating -> files.stream()
                                .filter(file -> file.assumedUtc() && !file.doubtsUtc())
                                .limit(1)
                                .forEach(
                                        file -> warnings.add(
                                                stating.name() + " has a known zone, but " + file.name()
                                                        + " states none. If its clock showed a local time other than UTC, the two are out of step: give --zone.")));
        return warnings;
    }

    private static @Nullable String byValues(Member first, Member second) {
        LagFinder.Lag best = null;
        String evidence = "";
        for (Map.Entry<Channel, Trace> one : first.readings().traces().entrySet()) {
            for (Map.Entry<Channel, Trace> other : second.readings().traces().entrySet()) {
                boolean coupled = one.getKey() == other.getKey()
                        || COUPLED.stream()
                                .anyMatch(group -> group.contains(one.getKey()) && group.contains(other.getKey()));
                LagFinder.Lag lag = coupled ? LagFinder.of(one.getValue(), other.getValue(), MAX_HOURS * HOUR) : null;
                if (lag != null && (best == null || lag.correlation() > best.correlation())) {
                    best = lag;
                    evidence = "the changes in its " + other.getKey().key() + " match those in "
                            + one.getKey().key();
                }
            }
        }
        return best == null || best.millis() == 0
                ? null
                : shifted(first, second, best.millis()) + evidence + " only then." + ADVICE;
    }

    /** Loggers run together, so files of one length whose ends are whole hours apart are on different clocks. */
    private static @Nullable String bySpans(Member first, Member second) {
        long atStart = Duration.between(
                        first.readings().first(), second.readings().first())
                .toMillis();
        long atEnd = Duration.between(first.readings().last(), second.readings().last())
                .toMillis();
        long hours = Math.round((double) atStart / HOUR);
        boolean alike =
                Math.abs(atStart - hours * HOUR) <= END_TOLERANCE && Math.abs(atEnd - hours * HOUR) <= END_TOLERANCE;
        boolean otherSensors = Collections.disjoint(
                first.readings().traces().keySet(), second.readings().traces().keySet());
        return alike
                        && otherSensors
                        && hours != 0
                        && Math.abs(hours) <= MAX_HOURS
                        && !first.download()
                        && !second.download()
                ? shifted(first, second, hours * HOUR) + "it starts and ends that far from the other." + ADVICE
                : null;
    }

    private static String shifted(Member first, Member second, long millis) {
        return second.name() + " looks shifted against " + first.name() + ", " + MessageText.duration(Math.abs(millis))
                + (millis > 0 ? " late: " : " early: ");
    }
}
