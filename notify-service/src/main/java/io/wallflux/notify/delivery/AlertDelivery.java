package io.wallflux.notify.delivery;

import io.wallflux.notify.settings.AlertFilter;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.jboss.logging.Logger;

/** Takes the alerts topic to one destination, a batch at a time. What waits behind that batch stays in Kafka. */
public final class AlertDelivery implements DeliveryTask {
    private static final Logger LOG = Logger.getLogger(AlertDelivery.class);

    /** Bounds a batch that a filter has thinned, since it is read whole again after a crash. */
    private static final int MOST_RECORDS = 20_000;

    private final KafkaSource kafka;
    private final LabelLookup labels;
    private final AlertFilter filter;
    private final NotificationSender sender;
    private final DeliveryStatus status;
    private final Instant since;
    private final Retries retries;
    private final Pacing pacing = new Pacing();
    private volatile boolean ready;

    /** A destination that is new gets the alerts published from {@code since} on. */
    public AlertDelivery(
            KafkaSource kafka,
            LabelLookup labels,
            AlertFilter filter,
            NotificationSender sender,
            DeliveryStatus status,
            Instant since) {
        this.kafka = kafka;
        this.labels = labels;
        this.filter = filter;
        this.sender = sender;
        this.status = status;
        this.since = since;
        retries = new Retries(sender, status);
    }

    @Override
    public DeliveryStatus status() {
        return status;
    }

    @Override
    public boolean isReady() {
        return ready;
    }

    @Override
    public void run() throws InterruptedException {
        String group = kafka.topics().prefix() + ".notify-service." + status.name();
        try (sender;
                AlertCursor cursor = new AlertCursor(kafka, group)) {
            cursor.resume(since);
            ready = true;
            Optional<AlertCursor.Unfinished> unfinished = cursor.unfinished();
            if (unfinished.isPresent()) {
                send(
                        cursor,
                        select(unfinished.get().records()),
                        unfinished.get().digest());
            }
            while (true) {
                List<WallAlert> alerts = gather(cursor);
                // A full digest is sent without waiting, so it does not count against those that follow.
                boolean digest = alerts.size() == sender.largestDigest() || pacing.sendAsDigest(alerts.size(), now());
                cursor.begin(digest);
                send(cursor, alerts, digest);
            }
        }
    }

    /** Waits for alerts, and until they are due or fill a digest. */
    private List<WallAlert> gather(AlertCursor cursor) {
        List<WallAlert> alerts = new ArrayList<>();
        int taken = 0;
        long first = 0;
        long last = 0;
        while (true) {
            List<ConsumerRecord<String, byte[]>> records = cursor.take(sender.largestDigest() - alerts.size());
            if (alerts.addAll(select(records))) {
                last = now();
                first = taken == 0 ? last : first;
            }
            if (alerts.isEmpty()) {
                cursor.finish();
                status.working();
                continue;
            }
            taken += records.size();
            if (alerts.size() == sender.largestDigest() || taken >= MOST_RECORDS || pacing.isDue(first, last, now())) {
                return alerts;
            }
        }
    }

    private List<WallAlert> select(List<ConsumerRecord<String, byte[]>> records) {
        if (!records.isEmpty()) {
            labels.catchUp();
        }
        return records.stream()
                .filter(record -> record.value() != null)
                .flatMap(this::read)
                .filter(alert ->
                        filter.passes(alert.event().kind(), alert.label().building()))
                .toList();
    }

    private Stream<WallAlert> read(ConsumerRecord<String, byte[]> record) {
        try {
            return Stream.of(WallAlert.of(record, labels::of));
        } catch (IllegalArgumentException unreadable) {
            LOG.warnf(
                    "Skipped an unreadable record of %s-%d at offset %d",
                    record.topic(), record.partition(), record.offset());
            return Stream.empty();
        }
    }

    private void send(AlertCursor cursor, List<WallAlert> alerts, boolean digest) throws InterruptedException {
        // Partitions are read in no fixed order, and a digest's id depends on the order. The sort keeps each wall's
        // own.
        List<WallAlert> byWall = alerts.stream()
                .sorted(Comparator.comparing(alert -> alert.event().wall()))
                .toList();
        List<? extends Notification> messages = digest && !alerts.isEmpty() ? List.of(AlertDigest.of(byWall)) : byWall;
        for (Notification message : messages) {
            retries.send(message, pause -> {
                Thread.sleep(pause.toMillis());
                cursor.renew();
            });
        }
        cursor.finish();
    }

    private static long now() {
        return TimeUnit.NANOSECONDS.toMillis(System.nanoTime());
    }
}
