package io.wallflux.runtime.topology;

import io.micrometer.core.instrument.MeterRegistry;
import java.util.function.Function;
import org.apache.kafka.streams.processor.api.Processor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;

/** The processor of every stage. It checks each record's key, and runs the stage's handler in its context. */
final class StageProcessor implements Processor<String, byte[], String, byte[]> {
    /** Four times the longest id that ingest accepts. It only bounds the keys that other producers can put in a store. */
    private static final int LONGEST_KEY = 512;

    private final String source;
    private final String sinkPrefix;
    private final MeterRegistry meters;
    private final Function<StageContext, StageTopology.RecordHandler> handlers;
    private StageContext stage;
    private StageTopology.RecordHandler handler;

    @SuppressWarnings("NullAway.Init") // Kafka Streams calls init before anything else
    StageProcessor(
            String source,
            String sinkPrefix,
            MeterRegistry meters,
            Function<StageContext, StageTopology.RecordHandler> handlers) {
        this.source = source;
        this.sinkPrefix = sinkPrefix;
        this.meters = meters;
        this.handlers = handlers;
    }

    @Override
    public void init(ProcessorContext<String, byte[]> context) {
        stage = new StageContext(context, source, sinkPrefix, meters);
        handler = handlers.apply(stage);
        CommitTimer.schedule(context);
    }

    @Override
    public void process(Record<String, byte[]> record) {
        String key = record.key();
        stage.run(key, "The record could not be processed", record.value(), () -> {
            if (key == null || key.isEmpty() || key.length() > LONGEST_KEY || key.indexOf(0) >= 0) {
                stage.reject(null, StageContext.UNREADABLE, "The record's key is not a wall's id", 1, record.value());
            } else {
                handler.handle(key, record);
            }
        });
        CommitTimer.noteWork();
    }
}
