package io.wallflux.thermal.diagnosis;

import io.wallflux.thermal.posterior.Warning;
import io.wallflux.thermal.posterior.WarningCode;
import io.wallflux.thermal.series.Channel;
import io.wallflux.thermal.series.Probes;
import io.wallflux.thermal.window.Window;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Something found in a fit.
 *
 * @param figures the numbers and names that its kind's wording takes
 */
public record Finding(FindingKind kind, Effect effect, List<Channel> channels, List<Object> figures) {
    /** What it does to the result. */
    public enum Effect {
        NONE,
        /** However narrow the interval, the result is not converged. */
        NOT_CONVERGED,
        /** Only bounds are given. */
        NO_VALUE,
        /** Nothing is given. */
        NO_RESULT
    }

    /** What a window's own warnings say of the probes in use, followed by a fit's findings: all that a verdict weighs. */
    public static List<Finding> withThoseOf(Window window, List<Finding> findings) {
        List<Channel> used = Probes.of(window.blocks()).channels();
        Stream<Finding> ofWindow = window.warnings().stream()
                .filter(warning ->
                        warning.is(WarningCode.IMPLAUSIBLE_TEMPERATURE) && used.containsAll(warning.channels()))
                .map(warning -> FindingKind.IMPLAUSIBLE_TEMPERATURE.found(Effect.NOT_CONVERGED, warning.channels()));
        return Stream.concat(ofWindow, findings.stream()).toList();
    }

    /** As it stands within a sentence. */
    String clause() {
        return filled(kind.clause);
    }

    public Warning warning() {
        String sentences = Character.toUpperCase(kind.clause.charAt(0)) + kind.clause.substring(1) + ". " + kind.advice;
        return new Warning(kind.code.key(), filled(sentences), channels);
    }

    private String filled(String template) {
        String names = channels.stream().map(Channel::key).collect(Collectors.joining(" and "));
        return String.format(
                Locale.ROOT,
                template,
                Stream.concat(Stream.of(names), figures.stream()).toArray());
    }
}
