package io.wallflux.thermal.posterior;

import io.wallflux.thermal.window.Window;
import java.util.List;
import java.util.stream.Stream;

/**
 * Adds what a window's preparation noticed to a fit's own warnings and assumptions. Ten-minute loggers are ordinary, so
 * that a channel's blocks are interpolated is an assumption and no warning. So are an inferred hold, and amendments.
 */
public final class WindowNotes {
    private WindowNotes() {}

    public static List<Warning> warnings(Window window, Stream<Warning> own) {
        return Stream.concat(own, window.warnings().stream().filter(each -> !WarningCode.isAssumption(each)))
                .toList();
    }

    public static List<String> assumptions(Window window, List<String> own) {
        Stream<Warning> assumed = window.warnings().stream().filter(WarningCode::isAssumption);
        return Stream.concat(own.stream(), assumed.map(Warning::message)).toList();
    }
}
