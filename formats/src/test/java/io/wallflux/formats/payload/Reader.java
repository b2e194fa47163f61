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
final class Reader {
    static final Instant NOON = Instant.parse("2026-01-12T12:00:00Z");

    final Mappings mappings = new Mappings();
    final UnmappedSensors unmapped = new UnmappedSensors(mappings);

    static byte[] bytes(String text) {
        return text.replace('\'', '"').getBytes(UTF_8);
    }

    Reader map(String wall, String sensors) {
        mappings.put(Wall.parse(wall, bytes("{'sensors':{" + sensors + "}}")));
        return this;
    }

    Intake intake(Traffic traffic, byte[] payload) {
        Intake intake = new Intake(new Origin("test", traffic, NOON.toEpochMilli(), null, null), NOON.toEpochMilli());
        new Payloads(mappings, unmapped).message("s", null, payload, intake);
        return intake;
    }

    /** What a message on the topic {@code s} yields. */
    String read(String payload) {
        return outcome(intake(Traffic.DEDICATED, bytes(payload)));
    }

    /** Readings as {@code WALL HH:MM CHANNEL=VALUE}, sorted; then refusals as {@code COUNT REASON}. */
    static String outcome(Intake intake) {
        List<String> parts = new ArrayList<>();
        for (Intake.Share share : intake.take()) {
            share.readings().traces().forEach((channel, trace) -> {
                for (int i = 0; i < trace.size(); i++) {
                    String time =
                            Instant.ofEpochMilli(trace.millis()[i]).toString().substring(11, 16);
                    BigDecimal value = new BigDecimal(trace.values()[i], new MathContext(6)).stripTrailingZeros();
                    parts.add(share.wall() + " " + time + " " + channel.key() + "=" + value.toPlainString());
                }
            });
        }
        parts.sort(null);
        intake.refusals().forEach(refusal -> parts.add(refusal.count() + " " + refusal.reason()));
        return parts.isEmpty() ? "nothing" : String.join("; ", parts);
    }
}
