package io.wallflux.events.binary;

import io.wallflux.thermal.series.Readings;
import io.wallflux.thermal.series.Trace;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;

/** A value on {@code readings}. Definitions and deletions share the topic so that they keep their place among readings. */
public sealed interface ReadingsMessage {
    byte[] encode();

    /**
     * Reads any of the three.
     *
     * @throws IllegalArgumentException with the cause, if the bytes are not one of them in a known version
     */
    static ReadingsMessage decode(byte[] bytes) {
        return MessageReader.read(
                bytes, in -> switch (in.kind(MessageKind.BATCH, MessageKind.DEFINED, MessageKind.DELETED)) {
                    case BATCH -> new Batch(ReadingsCodec.read(in));
                    case DEFINED -> new Defined(in.json(StreamSettings.class));
                    default -> new Deleted();
                });
    }

    /** Checked readings of one wall, in SI units. */
    record Batch(Readings readings) implements ReadingsMessage {
        /** The limit on a batch, over all its channels. It keeps the message under 500 kB. */
        public static final int MOST_READINGS = 26_000;

        public Batch {
            if (readings.count() > MOST_READINGS) {
                throw new IllegalArgumentException(
                        "A batch holds at most " + MOST_READINGS + " readings, not " + readings.count());
            }
        }

        /** Any number of readings as batches, oldest first. */
        public static List<Batch> split(Readings readings) {
            if (readings.count() <= MOST_READINGS) {
                return readings.isEmpty() ? List.of() : List.of(new Batch(readings));
            }
            int share = MOST_READINGS / readings.traces().size();
            long end = readings.last().toEpochMilli() + 1;
            List<Batch> batches = new ArrayList<>();
            for (long from = readings.first().toEpochMilli(); from < end; ) {
                long to = end;
                for (Trace trace : readings.traces().values()) {
                    int beyond = trace.indexAtOrAfter(from) + share;
                    to = beyond < trace.size() ? Math.min(to, trace.millis()[beyond]) : to;
                }
                batches.add(new Batch(readings.between(Instant.ofEpochMilli(from), Instant.ofEpochMilli(to))));
                from = to;
            }
            return batches;
        }

        @Override
        public byte[] encode() {
            return ReadingsCodec.encode(readings);
        }
    }

    /** The wall was created or changed. Sending the same settings again has no effect. */
    record Defined(StreamSettings streamSettings) implements ReadingsMessage {
        @Override
        public byte[] encode() {
            MessageWriter out = new MessageWriter(MessageKind.DEFINED, 512);
            out.json(streamSettings);
            return out.toBytes();
        }
    }

    /** The wall was deleted. */
    record Deleted() implements ReadingsMessage {
        @Override
        public byte[] encode() {
            return new MessageWriter(MessageKind.DELETED, 2).toBytes();
        }
    }
}
