package io.wallflux.events.binary;

import io.wallflux.thermal.series.Channel;
import io.wallflux.thermal.series.Readings;
import io.wallflux.thermal.series.Trace;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** A value on {@code readings}. The other messages share the topic so that they keep their place among readings. */
public sealed interface ReadingsMessage {
    byte[] encode();

    /**
     * Reads any of them.
     *
     * @throws IllegalArgumentException with the cause, if the bytes are not one of them in a known version
     */
    static ReadingsMessage decode(byte[] bytes) {
        return MessageReader.read(bytes, in -> switch (in.kind(
                MessageKind.BATCH, MessageKind.DEFINED, MessageKind.DELETED, MessageKind.REMAPPED, MessageKind.QUERY)) {
            case BATCH -> new Batch(ReadingsCodec.read(in));
            case DEFINED -> new Defined(in.json(StreamSettings.class));
            case REMAPPED -> in.json(Remapped.class);
            case QUERY -> in.json(Query.class);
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

    /**
     * The mappings of some channels changed, so the readings that follow may not match those before.
     *
     * @param conversions the channels whose sensor is the same, but whose values are now converted otherwise
     * @param sensors the channels that another sensor feeds now, or none
     */
    record Remapped(List<Channel> conversions, List<Channel> sensors) implements ReadingsMessage {
        public Remapped {
            conversions = List.copyOf(conversions);
            sensors = List.copyOf(sensors);
        }

        @Override
        public byte[] encode() {
            MessageWriter out = new MessageWriter(MessageKind.REMAPPED, 128);
            out.json(this);
            return out.toBytes();
        }
    }

    /**
     * Asks for stored readings, as they were sent, from one time up to but not including another. The answer is a {@link HistoryPage}.
     *
     * @param hourly whether each channel's readings in an hour are to be given as their mean, at the hour's start
     */
    record Query(String id, Instant from, Instant to, boolean hourly) implements ReadingsMessage {
        public Query {
            Objects.requireNonNull(id, "id");
            Objects.requireNonNull(from, "from");
            Objects.requireNonNull(to, "to");
        }

        @Override
        public byte[] encode() {
            MessageWriter out = new MessageWriter(MessageKind.QUERY, 256);
            out.json(this);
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
