package io.wallflux.inference;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Timer;
import io.wallflux.events.PosteriorEvent;
import io.wallflux.events.Topic;
import io.wallflux.events.Topics;
import io.wallflux.events.binary.FitMessage;
import io.wallflux.events.binary.WindowMessage;
import io.wallflux.runtime.topology.StageContext;
import io.wallflux.thermal.Inference;
import io.wallflux.thermal.monitoring.LongRun;
import io.wallflux.thermal.posterior.Fit;
import io.wallflux.thermal.posterior.Posterior;
import java.time.Duration;
import java.util.Locale;
import java.util.concurrent.TimeUnit;
import org.apache.kafka.streams.processor.PunctuationType;
import org.apache.kafka.streams.processor.api.Processor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;

/** Fits the windows of one partition. */
final class Fitter implements Processor<String, byte[], String, byte[]> {
    private static final Duration TICK = Duration.ofSeconds(5);

    private final String source;
    private final InferenceOptions options;
    private final MeterRegistry meters;
    private final Timer fitting;
    private final Counter failures;

    private ProcessorContext<String, byte[]> context;
    private StageContext stage;
    private WallMonitoring monitoring;

    @SuppressWarnings("NullAway.Init") // Kafka Streams calls init before anything else
    Fitter(Topics topics, InferenceOptions options, MeterRegistry meters) {
        this.options = options;
        this.meters = meters;
        source = topics.name(Topic.WINDOWS);
        fitting = Timer.builder("wallflux.fit")
                .publishPercentileHistogram()
                .minimumExpectedValue(Duration.ofMillis(1))
                .maximumExpectedValue(Duration.ofSeconds(10))
                .register(meters);
        failures = meters.counter("wallflux.fit.failures");
    }

    @Override
    public void init(ProcessorContext<String, byte[]> context) {
        this.context = context;
        stage = new StageContext(context, source, meters);
        monitoring = new WallMonitoring(
                context.getStateStore(InferenceTopology.MONITORED_WALLS),
                stage,
                options,
                meters,
                context.currentSystemTimeMs());
        context.schedule(TICK, PunctuationType.WALL_CLOCK_TIME, monitoring::handleDeadlines);
    }

    @Override
    public void process(Record<String, byte[]> record) {
        if (!stage.namesAWall(record)) {
            return;
        }
        String wall = record.key();
        if (record.value() == null) {
            monitoring.forget(wall, "The wall was deleted.");
            stage.delete(Topic.POSTERIORS, wall);
            stage.delete(Topic.FITS, wall);
            return;
        }
        WindowMessage window = stage.read(record, WindowMessage::decode);
        if (window == null) {
            return;
        }
        FitMessage fit = new FitMessage(window.streamSettings(), window.window(), fit(window));
        LongRun longRun = monitoring.observe(wall, fit, record.timestamp(), context.currentSystemTimeMs());
        Posterior posterior = fit.fit().posterior();
        stage.publish(Topic.POSTERIORS, PosteriorEvent.of(wall, posterior, longRun));
        stage.send(Topic.FITS, wall, fit.encode());
        meters.counter(
                        "wallflux.posteriors",
                        "status",
                        posterior.status().name().toLowerCase(Locale.ROOT))
                .increment();
    }

    private Fit fit(WindowMessage message) {
        long begun = System.nanoTime();
        Fit fit = Inference.fit(message.window(), message.streamSettings().settings());
        fitting.record(System.nanoTime() - begun, TimeUnit.NANOSECONDS);
        if (fit.posterior().warnings().stream()
                .anyMatch(warning -> warning.code().equals(Inference.FIT_FAILED))) {
            failures.increment();
        }
        return fit;
    }
}
