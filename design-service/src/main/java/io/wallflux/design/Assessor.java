package io.wallflux.design;

import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Timer;
import io.wallflux.events.GainEvent;
import io.wallflux.events.Topic;
import io.wallflux.events.Topics;
import io.wallflux.events.binary.FitMessage;
import io.wallflux.events.binary.StreamSettings;
import io.wallflux.runtime.topology.StageContext;
import io.wallflux.thermal.design.Assessment;
import io.wallflux.thermal.design.Gain;
import java.util.concurrent.TimeUnit;
import org.apache.kafka.streams.processor.api.Processor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.jboss.logging.Logger;

/** Assesses the fits of one partition. */
final class Assessor implements Processor<String, byte[], String, byte[]> {
    private static final Logger LOG = Logger.getLogger(Assessor.class);

    private final String source;
    private final MeterRegistry meters;
    private final Timer assessing;

    private StageContext stage;

    @SuppressWarnings("NullAway.Init") // Kafka Streams calls init before anything else
    Assessor(Topics topics, MeterRegistry meters) {
        this.meters = meters;
        source = topics.name(Topic.FITS);
        assessing = meters.timer("wallflux.assessment");
    }

    @Override
    public void init(ProcessorContext<String, byte[]> context) {
        stage = new StageContext(context, source, meters);
    }

    @Override
    public void process(Record<String, byte[]> record) {
        if (!stage.namesAWall(record)) {
            return;
        }
        if (record.value() == null) {
            stage.delete(Topic.INFORMATION_GAIN, record.key());
            return;
        }
        FitMessage fit = stage.read(record, FitMessage::decode);
        if (fit != null) {
            assess(record.key(), fit);
        }
    }

    private void assess(String wall, FitMessage message) {
        long begun = System.nanoTime();
        StreamSettings streamSettings = message.streamSettings();
        Gain gain;
        try {
            gain = Assessment.of(
                    message.window(), streamSettings.settings(), message.fit(), streamSettings.longestWindow());
        } catch (RuntimeException failure) {
            LOG.errorf(failure, "The gain of %s could not be assessed", wall);
            stage.reject(wall, StageContext.FAILED, "The gain could not be assessed: " + failure, 1, null);
            return;
        }
        assessing.record(System.nanoTime() - begun, TimeUnit.NANOSECONDS);
        stage.publish(Topic.INFORMATION_GAIN, GainEvent.of(wall, gain));
    }
}
