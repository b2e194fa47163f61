package io.wallflux.formats.payload;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.wallflux.events.wall.Wall;
import io.wallflux.formats.payload.Origin.Traffic;
import java.math.BigDecimal;
import java.math.MathContext;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;

/** Reads messages that arrive at noon on 12 January 2026. In every text given, ' stands for ". */
final class SamplePayloads {
    static final Instant NOON = Instant.parse("2026-01-12T12:00:00Z");

    final Mappings mappings = new Mappings();
    final UnmappedSensors unmapped = new UnmappedSensors(mappings);

    static byte[] bytes(String text) {
        return text.replace('\'', '"').getBytes(UTF_8);
    }

    SamplePayloads map(String wall, String sensors) {
        mappings.put(Wall.parse(wall, bytes("{'sensors':{" + sensors + "}}")));
        return this;
    }

    static ReadingCollector collector(Traffic traffic) {
        return new ReadingCollector(new Origin("test", traffic, NOON.toEpochMilli(), null, null), NOON.toEpochMilli());
    }

    /** JSON that is posted with no sensor's name. */
    ReadingCollector posted(String payload) {
        ReadingCollector collector = collector(Traffic.DEDICATED);
        new PayloadReader(mappings, unmapped).json(bytes(payload), collector);
        return collector;
    }

    ReadingCollector collector(Traffic traffic, byte[] payload) {
        ReadingCollector collector = collector(traffic);
        new PayloadReader(mappings, unmapped).message("s", null, payload, collector);
        return collector;
    }

    /** What a message on the topic {@code s} yields. */
    String read(String payload) {
        return outcome(collector(Traffic.DEDICATED, bytes(payload)));
    }

    /** Readings as {@code WALL HH:MM CHANNEL=VALUE}, sorted; then refusals as {@code COUNT REASON}. */
    static String outcome(ReadingCollector collector) {
        List<String> parts = new ArrayList<>();
        for (ReadingCollector.WallReadings wallReadings : collector.take()) {
            wallReadings.readings().traces().forEach((channel, trace) -> {
                for (int i = 0; i < trace.size(); i++) {
                    String time =
                            Instant.ofEpochMilli(trace.millis()[i]).toString().substring(11, 16);
                    BigDecimal value = new BigDecimal(trace.values()[i], new MathContext(6)).stripTrailingZeros();
                    parts.add(wallReadings.wall() + " " + time + " " + channel.key() + "=" + value.toPlainString());
                }
            });
        }
        parts.sort(null);
        collector.refusals().forEach(refusal -> parts.add(refusal.count() + " " + refusal.reason()));
        return parts.isEmpty() ? "nothing" : String.join("; ", parts);
    }
}
