package io.wallflux.preprocess;

import io.wallflux.events.binary.ReadingsCodec;
import io.wallflux.events.binary.StreamSettings;
import io.wallflux.events.binary.WeekMessage;
import io.wallflux.thermal.series.Channel;
import io.wallflux.thermal.series.Readings;
import io.wallflux.thermal.settings.Exclusion;
import java.nio.ByteBuffer;
import java.util.Arrays;

/**
 * The one small value that each reading reads and writes. New readings wait in its buffer until there
 * are enough of them to be worth rewriting a chunk.
 */
final class WallSummary {
    private static final byte VERSION = 2;
    /** About fifteen rows of four channels, merged. */
    private static final int BATCH_BYTES = Byte.MAX_VALUE;

    /** That and three more rows, so that few records pay for a merge. Each rewrites the whole value, so it stays small. */
    private static final int BUFFER_BYTES = 224;

    /** The fixed fields take under 200 bytes. A channel takes its newest time, its lag, and a bit of two masks. */
    private static final int MOST_OTHER_BYTES = 256 + (Long.BYTES + Integer.BYTES + 1) * Channel.values().length;

    final ArrivalTracker arrivals;
    final WatermarkTracker tracker;
    final ChannelLags lags;
    WindowSchedule schedule;

    /** The readings before this time have been in a window. */
    long publishedUpTo = WatermarkTracker.NEVER;

    /** The watermark when the last window went out, or when there first was one. */
    long watermarkAtLastWindow = WatermarkTracker.NEVER;

    /** No stored reading is older. */
    long oldest = Long.MAX_VALUE;

    /** The monitor has been sent the hours before this time. */
    long weeksUntil;

    /** The first week that it must be sent again, or {@link WeekMessage#START}. */
    long resendFrom = WeekSender.NONE_DUE;

    /** Whether the backlog that is being sent gets weekly windows. */
    boolean weekly;

    /** No exclusion reaches beyond this time, so a later reading needs no look at the settings. */
    long excludedUntil = WatermarkTracker.NEVER;

    /** As {@link Remappings#convertedUntil}. */
    long convertedUntil = WatermarkTracker.NEVER;

    /** Where the retention began at a time by the system's clock. */
    long notedHorizon;

    long horizonNotedAt;

    private byte[] buffer = {};

    WallSummary(StreamSettings streamSettings) {
        schedule = WindowSchedule.of(streamSettings);
        excludedUntil = excludedUntil(streamSettings);
        arrivals = new ArrivalTracker();
        tracker = new WatermarkTracker();
        lags = new ChannelLags();
    }

    /** Version 1 ends at {@link #oldest}. The monitor has had no weeks of such a wall, and gets all with the next window. */
    private WallSummary(ByteBuffer bytes, int version) {
        arrivals = new ArrivalTracker(bytes);
        schedule = WindowSchedule.read(bytes);
        tracker = new WatermarkTracker(bytes);
        publishedUpTo = bytes.getLong();
        watermarkAtLastWindow = bytes.getLong();
        oldest = bytes.getLong();
        lags = version == 1 ? new ChannelLags() : new ChannelLags(bytes);
        if (version > 1) {
            weeksUntil = bytes.getLong();
            resendFrom = bytes.getInt();
            weekly = bytes.get() != 0;
            excludedUntil = bytes.getLong();
            convertedUntil = bytes.getLong();
            notedHorizon = bytes.getLong();
            horizonNotedAt = bytes.getLong();
        }
        buffer = new byte[bytes.remaining()];
        bytes.get(buffer);
    }

    void define(StreamSettings streamSettings) {
        schedule = WindowSchedule.of(streamSettings);
        excludedUntil = excludedUntil(streamSettings);
    }

    private static long excludedUntil(StreamSettings streamSettings) {
        return streamSettings.settings().amendments().exclusions().stream()
                .map(Exclusion::to)
                .mapToLong(to -> to == null ? Long.MAX_VALUE : to.toEpochMilli())
                .reduce(WatermarkTracker.NEVER, Math::max);
    }

    /** Throws IllegalArgumentException if the bytes are not such a value in a known version. */
    static WallSummary decode(byte[] stored) {
        if (stored.length == 0 || stored[0] < 1 || stored[0] > VERSION) {
            throw new IllegalArgumentException("The wall's stored state is of an unknown version");
        }
        try {
            return new WallSummary(ByteBuffer.wrap(stored, 1, stored.length - 1), stored[0]);
        } catch (RuntimeException e) {
            throw new IllegalArgumentException("The wall's stored state is damaged", e);
        }
    }

    byte[] encode() {
        ByteBuffer bytes = ByteBuffer.allocate(MOST_OTHER_BYTES + buffer.length).put(VERSION);
        arrivals.write(bytes);
        schedule.write(bytes);
        tracker.write(bytes);
        bytes.putLong(publishedUpTo).putLong(watermarkAtLastWindow).putLong(oldest);
        lags.write(bytes);
        bytes.putLong(weeksUntil).putInt((int) resendFrom).put((byte) (weekly ? 1 : 0));
        bytes.putLong(excludedUntil)
                .putLong(convertedUntil)
                .putLong(notedHorizon)
                .putLong(horizonNotedAt)
                .put(buffer);
        return Arrays.copyOf(bytes.array(), bytes.position());
    }

    /** Adds these readings to the buffer as a batch of their own, or says false if they do not fit. */
    boolean append(Readings readings) {
        byte[] batch = readings.count() > BATCH_BYTES ? null : ReadingsCodec.encode(readings);
        if (batch == null || batch.length > BATCH_BYTES || buffer.length + 1 + batch.length > BUFFER_BYTES) {
            return false;
        }
        buffer = ByteBuffer.allocate(buffer.length + 1 + batch.length)
                .put(buffer)
                .put((byte) batch.length)
                .put(batch)
                .array();
        return true;
    }

    /** Empties the buffer, and gives what it held. */
    Readings takeBuffered() {
        Readings all = buffered();
        buffer = new byte[0];
        return all;
    }

    /** The buffer holds batches, each after its length. */
    Readings buffered() {
        Readings all = ReadingOperations.NONE;
        for (int at = 0; at < buffer.length; at += 1 + buffer[at]) {
            all = ReadingOperations.merged(
                    all, ReadingsCodec.decode(Arrays.copyOfRange(buffer, at + 1, at + 1 + buffer[at])));
        }
        return all;
    }
}
