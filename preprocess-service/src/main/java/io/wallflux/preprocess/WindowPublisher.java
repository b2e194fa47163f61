package io.wallflux.preprocess;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Timer;
import io.wallflux.events.Topic;
import io.wallflux.events.binary.SegmentedWindow;
import io.wallflux.events.binary.StreamSettings;
import io.wallflux.events.binary.WeekMessage;
import io.wallflux.events.binary.WindowMessage;
import io.wallflux.runtime.topology.StageContext;
import io.wallflux.thermal.series.Readings;
import io.wallflux.thermal.settings.Settings;
import io.wallflux.thermal.window.UnsmoothedWindow;
import io.wallflux.thermal.window.Window;
import java.time.Duration;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Prepares and sends a partition's windows and weeks, and counts the work so that a transaction stays short. */
final class WindowPublisher {

    /** Work is counted in readings. This is about fifty full windows of a usual wall. */
    private static final long WORK_PER_TICK = 3_000_000;

    /** Rough allowances, not measured: the cost of smoothing a block, and the fixed cost of a window. */
    private static final int READINGS_PER_BLOCK = 10;

    private static final int READINGS_PER_WINDOW = 2000;

    private final StageContext stage;
    private final Counter sent;
    private final Timer preparing;
    private long work;

    WindowPublisher(StageContext stage, MeterRegistry meters) {
        this.stage = stage;
        sent = meters.counter("wallflux.windows");
        preparing = meters.timer("wallflux.window.preparation");
    }

    /** Whether this tick has budget left for work that could also wait. */
    boolean hasBudget() {
        return work < WORK_PER_TICK;
    }

    /** Starts a new allowance. Kafka Streams commits between ticks. */
    void tick() {
        work = 0;
    }

    void sendWindow(ChunkStore chunks, StreamSettings streamSettings, WindowReadings source) {
        work += READINGS_PER_WINDOW + source.readings().count();
        // New readings are kept even if this fails, so that the window rolls past those that make it fail.
        stage.attempt(chunks.wall(), "No window could be prepared", () -> {
            Timer.Sample started = Timer.start();
            Window empty = source.empty();
            if (empty != null) {
                sendWhole(chunks, new WindowMessage(streamSettings, empty).encode());
            } else {
                UnsmoothedWindow window = source.completed(prepare(source.readings(), streamSettings.settings()));
                work += (long) READINGS_PER_BLOCK * window.blocks().size();
                chunks.updateSent(
                        before -> before.send(chunks.wall(), new SegmentedWindow(streamSettings, window), this::send));
            }
            started.stop(preparing);
            stage.onSuccess(sent::increment);
        });
    }

    /** Sends a window that needs no segments, or for null the wall's tombstone. */
    void sendWhole(ChunkStore chunks, byte @Nullable [] window) {
        chunks.updateSent(before -> before.withdraw(chunks.wall(), this::send));
        send(chunks.wall(), window);
    }

    private void send(String key, byte @Nullable [] value) {
        stage.send(Topic.WINDOWS, key, value);
    }

    /** Sends a week that is made of so many readings. */
    void sendWeek(String wall, long week, int readings, Supplier<WeekMessage> message) {
        work += READINGS_PER_WINDOW + readings;
        stage.attempt(
                wall,
                "No hourly means could be prepared",
                () -> stage.send(
                        Topic.WINDOWS,
                        WeekMessage.key(wall, week),
                        message.get().encode()));
    }

    /** A step that is chosen from the data may be too fine for a long window. The finest that fits then stands in. */
    private static UnsmoothedWindow prepare(Readings readings, Settings settings) {
        UnsmoothedWindow window = UnsmoothedWindow.of(readings, settings);
        if (window.blocks().size() <= WindowMessage.MOST_BLOCKS) {
            return window;
        }
        long minutes = (long) (window.blocks().span().hours() * 60) / (WindowMessage.MOST_BLOCKS - 2) + 1;
        return UnsmoothedWindow.of(
                readings, settings.toBuilder().step(Duration.ofMinutes(minutes)).build());
    }
}
