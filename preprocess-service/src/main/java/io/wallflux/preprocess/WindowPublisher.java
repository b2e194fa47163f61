package io.wallflux.preprocess;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Timer;
import io.wallflux.events.Topic;
import io.wallflux.events.binary.StreamSettings;
import io.wallflux.events.binary.WindowMessage;
import io.wallflux.runtime.topology.StageContext;
import io.wallflux.thermal.posterior.Warning;
import io.wallflux.thermal.series.Readings;
import io.wallflux.thermal.settings.Settings;
import io.wallflux.thermal.window.Preparation;
import io.wallflux.thermal.window.Window;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.jboss.logging.Logger;

/** Prepares and sends a partition's windows, and counts the work so that a transaction stays short. */
final class WindowPublisher {
    private static final Logger LOG = Logger.getLogger(WindowPublisher.class);

    /** In readings: about fifty full windows of a usual wall. */
    private static final long WORK_PER_TICK = 3_000_000;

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

    /** Whether there is time for work that could also wait. */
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
        long begun = System.nanoTime();
        work += READINGS_PER_WINDOW + readings.count();
        byte[] message;
        try {
            Window window = prepare(readings, streamSettings.settings());
            work += (long) READINGS_PER_BLOCK * window.span().samples();
            message = new WindowMessage(
                            streamSettings, stray == WatermarkTracker.NEVER ? window : warned(window, stray))
                    .encode();
        } catch (RuntimeException failure) {
            LOG.errorf(failure, "No window could be prepared for %s", wall);
            stage.reject(wall, StageContext.FAILED, "No window could be prepared: " + failure, 1, null);
            return;
        }
        preparing.record(System.nanoTime() - begun, TimeUnit.NANOSECONDS);
        stage.send(Topic.WINDOWS, wall, message);
        sent.increment();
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
        warnings.add(new Warning(
                "stray-reading",
                "A reading at " + Instant.ofEpochMilli(stray) + " lies far ahead of the others. It is left out until"
                        + " another joins it. Check the logger's clock."));
        return new Window(window.blocks(), window.smoothed(), window.noise(), window.faults(), warnings);
    }
}
