package io.wallflux.design;

import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Timer;
import io.wallflux.design.estate.EstateTopology;
import io.wallflux.events.GainEvent;
import io.wallflux.events.Topic;
import io.wallflux.events.Topics;
import io.wallflux.events.binary.FitMessage;
import io.wallflux.events.binary.Segment;
import io.wallflux.events.binary.StreamSettings;
import io.wallflux.events.binary.WeekMessage;
import io.wallflux.runtime.topology.SegmentStore;
import io.wallflux.runtime.topology.StageContext;
import io.wallflux.runtime.topology.StageTopology;
import io.wallflux.thermal.design.Assessment;
import io.wallflux.thermal.design.Gain;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.OptionalInt;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.processor.api.Record;

/** Fits in, information gain out; and then the estate's stages. */
@Singleton
final class DesignTopology {
    static final String SEGMENTS = "segments";

    @Produces
    @Singleton
    Topology topology(Topics topics, MeterRegistry meters) {
        Timer assessing = meters.timer("wallflux.assessment");
        Topology gains = StageTopology.of(
                topics,
                Topic.FITS,
                List.of(Topic.INFORMATION_GAIN),
                List.of(StageTopology.store(SEGMENTS)),
                meters,
                stage -> (key, record) -> assess(stage, assessing, key, record));
        return EstateTopology.addTo(gains, topics, meters);
    }

    private static void assess(StageContext stage, Timer assessing, String key, Record<String, byte[]> record) {
        OptionalInt segment = Segment.numberOf(key);
        String wall = segment.isPresent() ? WeekMessage.wallOf(key) : key;
        SegmentStore segments = new SegmentStore(stage, stage.store(SEGMENTS), wall);
        if (segment.isPresent()) {
            segments.accept(segment.getAsInt(), record);
            return;
        }
        if (record.value() == null) {
            segments.clear();
            stage.send(Topic.INFORMATION_GAIN, wall, null);
            return;
        }
        FitMessage message = stage.read(record, bytes -> FitMessage.decode(bytes, segments));
        if (message != null) {
            Timer.Sample started = Timer.start();
            StreamSettings stream = message.streamSettings();
            Gain gain = Assessment.of(message.window(), stream.settings(), message.fit(), stream.longestWindow());
            started.stop(assessing);
            stage.publish(Topic.INFORMATION_GAIN, GainEvent.of(wall, gain));
        }
    }
}
