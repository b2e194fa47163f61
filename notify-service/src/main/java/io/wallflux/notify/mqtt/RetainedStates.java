package io.wallflux.notify.mqtt;

import io.vertx.core.Vertx;
import io.wallflux.events.Json;
import io.wallflux.events.PosteriorEvent;
import io.wallflux.events.Topic;
import io.wallflux.notify.delivery.DeliveryFailure;
import io.wallflux.notify.delivery.DeliveryStatus;
import io.wallflux.notify.delivery.DeliveryTask;
import io.wallflux.notify.delivery.KafkaSource;
import io.wallflux.notify.delivery.WallLabel;
import io.wallflux.notify.delivery.WallTopicReader;
import io.wallflux.notify.settings.AlertFilter;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Keeps each wall's U and status retained on a broker. It holds the newest of each wall and publishes what has changed, so
 * a broker that was away gets no history. After each connection it publishes all, since the broker may have lost them.
 */
public final class RetainedStates implements DeliveryTask {
    private static final Duration INTERVAL = Duration.ofSeconds(1);
    private static final int WALLS_AT_ONCE = 100;

    private final MqttDestination destination;
    private final AlertFilter filter;
    private final DeliveryStatus status;
    private final MqttPublisher publisher;
    private final WallTopicReader definitions;
    private final WallTopicReader posteriors;

    /** The walls that the filter covers. */
    private final Map<String, WallLabel> shown = new HashMap<>();

    /** The other walls. Their ids are not told to this broker, not even by a removal. */
    private final Set<String> hidden = new HashSet<>();

    private final Map<String, RetainedState> states = new HashMap<>();

    /** The walls whose state is to be published or removed, and for each whether its discovery is too. */
    private final Map<String, Boolean> changed = new HashMap<>();

    public RetainedStates(
            Vertx vertx, MqttDestination destination, KafkaSource kafka, AlertFilter filter, DeliveryStatus status) {
        this.destination = destination;
        this.filter = filter;
        this.status = status;
        publisher = new MqttPublisher(vertx, destination, "walls");
        definitions = new WallTopicReader(kafka, Topic.WALLS);
        posteriors = new WallTopicReader(kafka, Topic.POSTERIORS);
    }

    @Override
    public DeliveryStatus status() {
        return status;
    }

    /** The readers are kept when the broker fails, so that their topics are not read again from the start. */
    @Override
    public void run() throws DeliveryFailure, InterruptedException {
        try (publisher) {
            while (true) {
                definitions.catchUp(this::define);
                posteriors.catchUp(this::update);
                if (!publisher.isConnected()) {
                    publisher.connect();
                    shown.keySet().forEach(wall -> changed.put(wall, true));
                }
                publishChanges();
                status.working();
                Thread.sleep(INTERVAL.toMillis());
            }
        }
    }

    @Override
    public void close() {
        definitions.close();
        posteriors.close();
    }

    private void define(String wall, byte @Nullable [] definition) {
        WallLabel label = definition == null ? null : WallLabel.of(definition);
        if (label != null && filter.covers(label.building())) {
            hidden.remove(wall);
            if (!label.equals(shown.put(wall, label))) {
                changed.put(wall, true);
            }
            return;
        }
        boolean wasHidden = label == null ? hidden.remove(wall) : !hidden.add(wall);
        // Of a wall that was deleted while the service was away, compaction may have left only the deletion.
        if (shown.remove(wall) != null || (label == null && !wasHidden)) {
            changed.put(wall, true);
        }
    }

    private void update(String wall, byte @Nullable [] posterior) {
        if (posterior == null) {
            states.remove(wall);
        } else {
            states.put(wall, RetainedState.of(Json.read(posterior, PosteriorEvent.class)));
        }
        if (shown.containsKey(wall)) {
            changed.putIfAbsent(wall, false);
        }
    }

    private void publishChanges() throws DeliveryFailure, InterruptedException {
        List<String> all = List.copyOf(changed.keySet());
        for (int from = 0; from < all.size(); from += WALLS_AT_ONCE) {
            List<String> walls = all.subList(from, Math.min(all.size(), from + WALLS_AT_ONCE));
            publisher.publish(walls.stream().flatMap(this::messages).toList());
            walls.forEach(changed::remove);
            status.delivered(walls.size());
        }
    }

    private Stream<MqttPublication> messages(String wall) {
        String topic = destination.topic() + "/walls/" + wall;
        List<MqttPublication> messages = new ArrayList<>();
        if (changed.getOrDefault(wall, false)) {
            messages.addAll(
                    HomeAssistant.discovery(destination, wall, shown.getOrDefault(wall, WallLabel.NONE), topic));
        }
        messages.add(new MqttPublication(topic, Json.write(states.getOrDefault(wall, RetainedState.NONE)), true));
        return messages.stream().map(message -> shown.containsKey(wall) ? message : message.removal());
    }
}
