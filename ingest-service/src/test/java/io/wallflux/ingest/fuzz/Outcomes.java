package io.wallflux.ingest.fuzz;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.wallflux.events.Json;
import io.wallflux.events.binary.ReadingsMessage.Batch;
import io.wallflux.formats.payload.ReadingCollector;
import io.wallflux.formats.payload.Refusal;
import io.wallflux.formats.time.ParsedTime;
import io.wallflux.thermal.series.Channel;
import java.time.Instant;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What every parser must end in, whatever its input: possible readings, or a refusal that a user can act on. */
final class Outcomes {
    static final Instant NOW = Instant.parse("2027-01-01T00:00:00Z");

    /** Words that show a program's own failure, passed off as a refusal. */
    private static final Pattern JARGON =
            Pattern.compile("Exception\\b|java\\.(lang|util|time)|out of bounds|Cannot invoke|^null$");

    private Outcomes() {}

    static void checkReading(Channel channel, long millis, double value) {
        if (!channel.isPossible(value)
                || millis < ParsedTime.EARLIEST
                || millis > NOW.plus(ParsedTime.CLOCK_TOLERANCE).toEpochMilli()) {
            throw new AssertionError("Accepted " + channel + " of " + value + " at " + millis);
        }
    }

    static void checkRefusal(String message, byte[] input) {
        Matcher jargon = JARGON.matcher(String.valueOf(message));
        if (message == null
                || message.isBlank()
                || (jargon.find() && !new String(input, ISO_8859_1).contains(jargon.group()))) {
            throw new AssertionError("Not a clear refusal: " + message);
        }
    }

    /** Checks a payload's readings and refusals, and encodes them as for their topics. */
    static void check(ReadingCollector collector, byte[] input) {
        for (ReadingCollector.WallReadings wall : collector.take()) {
            wall.readings().traces().forEach((channel, trace) -> {
                for (int i = 0; i < trace.size(); i++) {
                    checkReading(channel, trace.millis()[i], trace.values()[i]);
                }
            });
            Batch.split(wall.readings()).forEach(Batch::encode);
        }
        for (Refusal refusal : collector.refusals()) {
            checkRefusal(refusal.message(), input);
            Json.write(refusal.toEvent(refusal.wall(), "fuzz", NOW));
        }
    }
}
