package io.wallflux.preprocess;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Timer;
import io.wallflux.events.Topic;
import io.wallflux.events.binary.StreamSettings;
import io.wallflux.events.binary.WindowMessage;
import io.wallflux.runtime.topology.StageContext;
import io.wallflux.thermal.posterior.Warning;
import io.wallflux.thermal.posterior.WarningCode;
import io.wallflux.thermal.series.Readings;
import io.wallflux.thermal.settings.Settings;
import io.wallflux.thermal.window.Preparation;
import io.wallflux.thermal.window.Window;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;

/** Prepares and sends a partition's windows, and counts the work so that a transaction stays short. */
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

    /**
     * Sends the window of these readings, of which there must be one.
     *
     * @param stray the time of a reading that is left out for lying far ahead, or {@link WatermarkTracker#NEVER}
     */
    void send(String wall, StreamSettings streamSettings, Readings readings, long stray) {
        work += READINGS_PER_WINDOW + readings.count();
        // New readings are kept even if this fails, so that the window rolls past those that make it fail.
        stage.attempt(wall, "No window could be prepared", () -> {
            Timer.Sample started = Timer.start();
            Window window = prepare(readings, streamSettings.settings());
            work += (long) READINGS_PER_BLOCK * window.span().samples();
            Window complete = stray == WatermarkTracker.NEVER ? window : warned(window, stray);
            stage.send(Topic.WINDOWS, wall, new WindowMessage(streamSettings, complete).encode());
            started.stop(preparing);
            stage.onSuccess(sent::increment);
        });
    }

    /** A step that is chosen from the data may be too fine for a long window. The finest that fits then stands in. */
    private static Window prepare(Readings readings, Settings settings) {
        Window window = Preparation.prepare(readings, settings);
        if (window.span().samples() <= WindowMessage.MOST_BLOCKS) {
            return window;
        }
        long minutes = (long) (window.span().hours() * 60) / (WindowMessage.MOST_BLOCKS - 2) + 1;
        return Preparation.prepare(
                readings, settings.toBuilder().step(Duration.ofMinutes(minutes)).build());
    }

    private static Window warned(Window window, long stray) {
        List<Warning> warnings = new ArrayList<>(window.warnings());
        warnings.add(WarningCode.STRAY_READING.warning(
                "A reading at " + Instant.ofEpochMilli(stray) + " lies far ahead of the others. It is left out until"
                        + " another joins it. Check the logger's clock."));
        return new Window(window.blocks(), window.smoothed(), window.noise(), window.faults(), warnings);
    }
}
