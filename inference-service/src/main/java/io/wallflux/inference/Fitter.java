package io.wallflux.inference;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Timer;
import io.wallflux.events.PosteriorEvent;
import io.wallflux.events.Topic;
import io.wallflux.events.binary.FitMessage;
import io.wallflux.events.binary.Segment;
import io.wallflux.events.binary.WeekMessage;
import io.wallflux.events.binary.WindowMessage;
import io.wallflux.runtime.topology.SegmentStore;
import io.wallflux.runtime.topology.StageContext;
import io.wallflux.runtime.topology.StageTopology;
import io.wallflux.thermal.Inference;
import io.wallflux.thermal.monitoring.Findings;
import io.wallflux.thermal.monitoring.Monitor;
import io.wallflux.thermal.posterior.Fit;
import io.wallflux.thermal.posterior.Posterior;
import io.wallflux.thermal.settings.Settings;
import io.wallflux.thermal.window.Window;
import java.time.Duration;
import java.time.Instant;
import java.util.Locale;
import java.util.OptionalInt;
import org.apache.kafka.streams.processor.api.Record;
import org.jboss.logging.Logger;

/** Fits the windows of one partition. */
final class Fitter implements StageTopology.RecordHandler {
    private static final Logger LOG = Logger.getLogger(Fitter.class);

    private final StageContext stage;
    private final MeterRegistry meters;
    private final WallMonitoring monitoring;
    private final Timer fitting;
    private final Counter failures;

    Fitter(StageContext stage, InferenceOptions options, MeterRegistry meters) {
        this.stage = stage;
        this.meters = meters;
        monitoring = new WallMonitoring(stage, options, meters);
        fitting = Timer.builder("wallflux.fit")
                .publishPercentileHistogram()
                .minimumExpectedValue(Duration.ofMillis(1))
                .maximumExpectedValue(Duration.ofSeconds(10))
                .register(meters);
        failures = meters.counter("wallflux.fit.failures");
    }

    @Override
    public void handle(String key, Record<String, byte[]> record) {
        String wall = WeekMessage.wallOf(key);
        SegmentStore segments = new SegmentStore(stage, stage.store(InferenceTopology.HISTORY), wall);
        OptionalInt segment = Segment.numberOf(key);
        if (segment.isPresent()) {
            if (segments.accept(segment.getAsInt(), record)) {
                stage.send(Topic.FITS, key, record.value());
            }
            return;
        }
        if (!wall.equals(key)) {
            monitoring.acceptWeek(wall, record);
            return;
        }
        if (record.value() == null) {
            monitoring.delete(wall);
            stage.send(Topic.POSTERIORS, wall, null);
            segments.clear().forEach(number -> stage.send(Topic.FITS, Segment.key(wall, number), null));
            stage.send(Topic.FITS, wall, null);
            return;
        }
        WindowMessage window = stage.read(record, bytes -> WindowMessage.decode(bytes, segments));
        if (window == null) {
            return;
        }
        WallMonitoring.Watch watch = monitoring.watch(wall, window.streamSettings());
        Instant change = watch == null ? null : watch.state().findings().lastChange();
        Window used = Monitor.since(change, window.window());
        FitMessage fit = new FitMessage(
                window.streamSettings(),
                used,
                fit(wall, used, window.streamSettings().settings()));
        Posterior posterior = fit.fit().posterior();
        Findings findings = watch != null && monitoring.observe(watch, window, posterior, record.timestamp())
                ? watch.state().findings()
                : Findings.NONE;
        stage.publish(
                Topic.POSTERIORS,
                PosteriorEvent.of(
                        wall,
                        posterior,
                        findings.longRun(),
                        findings.changes(),
                        findings.suspected(),
                        findings.degreeDays()));
        stage.send(Topic.FITS, wall, fit.encodeLike(record.value(), change));
        String status = posterior.status().name().toLowerCase(Locale.ROOT);
        stage.onSuccess(
                () -> meters.counter("wallflux.posteriors", "status", status).increment());
    }

    private Fit fit(String wall, Window window, Settings settings) {
        Timer.Sample started = Timer.start();
        Fit fit = Inference.fit(window, settings, failure -> {
            LOG.errorf(failure, "The fit failed (wall %s)", wall);
            failures.increment();
        });
        started.stop(fitting);
        return fit;
    }
}
