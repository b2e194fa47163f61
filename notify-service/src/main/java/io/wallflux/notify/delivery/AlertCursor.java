package io.wallflux.notify.delivery;

import io.wallflux.events.Topic;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;
import org.jboss.logging.Logger;

/**
 * One destination's place in the alerts topic, kept as the offsets of a consumer group. An offset is that of the first alert
 * not yet delivered. Before a batch is sent, its end and its form are committed as the offsets' metadata, so that after a
 * crash the same alerts make the same messages, with the same ids.
 */
final class AlertCursor implements AutoCloseable {
    private static final Logger LOG = Logger.getLogger(AlertCursor.class);
    private static final Pattern BATCH = Pattern.compile("v1 (digest|singly) until (\\d{1,18})");
    private static final Duration POLL = Duration.ofMillis(200);

    /** Kafka forgets offsets that have not been committed for {@code offsets.retention.minutes}, a week by default. */
    private static final Duration RENEWAL = Duration.ofMinutes(10);

    private final Consumer<String, byte[]> consumer;
    private final String group;
    private final Deque<ConsumerRecord<String, byte[]>> polled = new ArrayDeque<>();

    /** For each partition, the offset after the last record that was handed over. */
    private final Map<TopicPartition, Long> taken = new HashMap<>();

    private Map<TopicPartition, OffsetAndMetadata> committed = Map.of();
    private long committedAt;

    AlertCursor(KafkaSource kafka, String group) {
        this.group = group;
        consumer = kafka.open(Topic.ALERTS, group);
    }

    /** Goes to the committed offsets, or where there are none, to the first alert published since this time. */
    void resume(Instant since) {
        Map<TopicPartition, OffsetAndMetadata> offsets = new HashMap<>(consumer.committed(consumer.assignment()));
        offsets.values().removeIf(Objects::isNull);
        Map<TopicPartition, Long> times = consumer.assignment().stream()
                .filter(partition -> !offsets.containsKey(partition))
                .collect(Collectors.toMap(partition -> partition, partition -> since.toEpochMilli()));
        if (!times.isEmpty()) {
            LOG.infof("The group %s has no offsets, so it starts with the alerts published since %s", group, since);
            // The ends are asked for first, or an alert that came between the two questions would be passed over.
            consumer.endOffsets(times.keySet())
                    .forEach((partition, end) -> offsets.put(partition, new OffsetAndMetadata(end)));
            consumer.offsetsForTimes(times).forEach((partition, first) -> {
                if (first != null) {
                    offsets.put(partition, new OffsetAndMetadata(first.offset()));
                }
            });
        }
        offsets.forEach((partition, offset) -> {
            consumer.seek(partition, offset.offset());
            taken.put(partition, offset.offset());
        });
        commit(offsets);
    }

    /** The batch that was begun and not finished, if any. Call it once, after {@link #resume}. */
    Optional<Unfinished> unfinished() {
        Map<TopicPartition, Long> ends = consumer.endOffsets(consumer.assignment());
        String form = null;
        for (var offset : committed.entrySet()) {
            Matcher batch = BATCH.matcher(offset.getValue().metadata());
            long end = offset.getValue().offset();
            if (batch.matches()) {
                form = batch.group(1);
                end = Long.parseLong(batch.group(2));
            }
            // A topic that was restored from a backup may end earlier.
            taken.put(offset.getKey(), Math.min(end, ends.getOrDefault(offset.getKey(), end)));
        }
        List<ConsumerRecord<String, byte[]>> records = new ArrayList<>();
        KafkaSource.readUntil(consumer, taken, records::add);
        taken.forEach(consumer::seek);
        return Optional.ofNullable(form).map(name -> new Unfinished(records, name.equals("digest")));
    }

    /** Up to this many further records. It waits a moment if there are none. */
    List<ConsumerRecord<String, byte[]>> take(int most) {
        if (polled.isEmpty()) {
            consumer.poll(POLL).forEach(polled::add);
        }
        List<ConsumerRecord<String, byte[]>> records = new ArrayList<>();
        while (records.size() < most && !polled.isEmpty()) {
            ConsumerRecord<String, byte[]> record = polled.remove();
            taken.put(new TopicPartition(record.topic(), record.partition()), record.offset() + 1);
            records.add(record);
        }
        if (polled.isEmpty()) {
            // Past the markers of transactions too, or the group would show a lag for ever.
            taken.replaceAll((partition, offset) -> consumer.position(partition));
        }
        return records;
    }

    /** Records that everything taken since the last {@link #finish} is about to be sent in this form. */
    void begin(boolean digest) {
        Map<TopicPartition, OffsetAndMetadata> offsets = new HashMap<>(committed);
        offsets.replaceAll((partition, start) -> new OffsetAndMetadata(
                start.offset(), "v1 " + (digest ? "digest" : "singly") + " until " + taken.get(partition)));
        commit(offsets);
    }

    /** Records that everything taken has been dealt with. */
    void finish() {
        Map<TopicPartition, OffsetAndMetadata> offsets = new HashMap<>();
        taken.forEach((partition, offset) -> offsets.put(partition, new OffsetAndMetadata(offset)));
        if (offsets.equals(committed)) {
            renew();
        } else {
            commit(offsets);
        }
    }

    /** Keeps the offsets from expiring while there are no alerts, or the receiver is down. */
    void renew() {
        if (System.nanoTime() - committedAt > RENEWAL.toNanos()) {
            commit(committed);
        }
    }

    private void commit(Map<TopicPartition, OffsetAndMetadata> offsets) {
        consumer.commitSync(offsets);
        committed = offsets;
        committedAt = System.nanoTime();
    }

    @Override
    public void close() {
        KafkaSource.close(consumer);
    }

    record Unfinished(List<ConsumerRecord<String, byte[]>> records, boolean digest) {}
}
