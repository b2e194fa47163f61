package io.wallflux.dashboard.api;

import io.quarkus.security.identity.SecurityIdentity;
import io.wallflux.dashboard.fleet.FleetRow;
import io.wallflux.events.Acknowledgement;
import io.wallflux.events.AlertEvent;
import io.wallflux.events.CloudEvents;
import io.wallflux.events.Event;
import io.wallflux.events.Json;
import io.wallflux.events.StrictJson;
import io.wallflux.events.Topic;
import io.wallflux.events.Topics;
import io.wallflux.runtime.access.Caller;
import io.wallflux.runtime.http.BodyLimit;
import io.wallflux.runtime.http.Problem;
import io.wallflux.runtime.kafka.KafkaClients;
import io.wallflux.runtime.kafka.LazyProducer;
import io.wallflux.thermal.series.Channel;
import jakarta.annotation.PreDestroy;
import jakarta.inject.Singleton;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import java.io.IOException;
import java.io.InputStream;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.KafkaException;
import org.jboss.resteasy.reactive.ResponseStatus;
import org.jspecify.annotations.Nullable;

/** Records that someone has seen an open alert. The dashboard learns of it from the topic, as every other instance does. */
@Path("/api/v1")
@Singleton
public final class AcknowledgementRoute {
    private static final int LONGEST_NOTE = 500;
    private static final int MOST_BYTES = 8192;
    private static final Duration TIMEOUT = Duration.ofSeconds(15);

    private final WallLookup walls;
    private final String topic;
    private final SecurityIdentity caller;
    private final LazyProducer producer;

    AcknowledgementRoute(WallLookup walls, KafkaClients clients, Topics topics, SecurityIdentity caller) {
        this.walls = walls;
        this.caller = caller;
        topic = topics.name(Topic.ACKNOWLEDGEMENTS);
        producer = new LazyProducer(() -> {
            Map<String, Object> settings = clients.producer();
            settings.put(ProducerConfig.MAX_BLOCK_MS_CONFIG, TIMEOUT.toMillis());
            return settings;
        });
    }

    @POST
    @BodyLimit(MOST_BYTES)
    @Path("/walls/{id}/acknowledgements")
    @Produces(MediaType.APPLICATION_JSON)
    @ResponseStatus(201)
    public Acknowledgement acknowledge(String id, InputStream body) throws IOException, InterruptedException {
        if (Caller.building(caller).isPresent()) {
            throw new Problem(403, "A token that is limited to a building may only send readings.");
        }
        Wanted wanted = read(body);
        AlertEvent alert = openAlert(walls.row(id), wanted);
        Acknowledgement seen = new Acknowledgement(
                Event.SCHEMA,
                id,
                Instant.now().truncatedTo(ChronoUnit.MILLIS),
                alert.kind(),
                alert.channel(),
                alert.time(),
                wanted.note(),
                caller.isAnonymous() ? null : caller.getPrincipal().getName());
        byte[] value = Json.write(seen);
        try {
            producer.get()
                    .send(new ProducerRecord<>(topic, null, id, value, CloudEvents.headers(seen, value)))
                    .get(TIMEOUT.toMillis(), TimeUnit.MILLISECONDS);
        } catch (ExecutionException | TimeoutException | KafkaException e) {
            throw Problem.unavailable("Kafka did not confirm the acknowledgement. It is safe to send it again.");
        }
        return seen;
    }

    private static Wanted read(InputStream body) throws IOException {
        try {
            return StrictJson.read(body.readAllBytes(), Wanted.class);
        } catch (IllegalArgumentException e) {
            throw Problem.badRequest(String.valueOf(e.getMessage()));
        }
    }

    private static AlertEvent openAlert(FleetRow row, Wanted wanted) {
        List<AlertEvent> matching = row.alerts().stream().filter(wanted::names).toList();
        if (matching.isEmpty()) {
            throw new Problem(
                    409, "Wall '" + row.id() + "' has no such open alert. It may have been cleared, or raised anew.");
        }
        if (matching.size() > 1) {
            throw Problem.badRequest("Wall '" + row.id() + "' has several such alerts open. Give the 'channel' too.");
        }
        return matching.get(0);
    }

    @PreDestroy
    void close() {
        producer.close(Duration.ZERO);
    }

    /**
     * A request's body.
     *
     * @param channel needed only if several alerts of the kind are open
     * @param alertTime if given, keeps a later alert of the same name from being acknowledged unseen
     */
    record Wanted(
            String kind,
            @Nullable Channel channel,
            @Nullable Instant alertTime,
            @Nullable String note) {
        Wanted {
            if (kind == null) {
                throw new IllegalArgumentException("An acknowledgement needs the alert's 'kind'");
            }
            if (note != null && (note.length() > LONGEST_NOTE || note.chars().anyMatch(Character::isISOControl))) {
                throw new IllegalArgumentException("A note is one line of at most " + LONGEST_NOTE + " characters");
            }
        }

        boolean names(AlertEvent alert) {
            return kind.equals(alert.kind())
                    && (channel == null || channel == alert.channel())
                    && (alertTime == null || alertTime.equals(alert.time()));
        }
    }
}
