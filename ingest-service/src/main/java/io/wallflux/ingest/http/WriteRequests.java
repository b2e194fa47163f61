package io.wallflux.ingest.http;

import io.quarkus.security.identity.SecurityIdentity;
import io.wallflux.formats.payload.Origin;
import io.wallflux.formats.payload.ReadingCollector;
import io.wallflux.ingest.delivery.IngestMetrics.Transport;
import io.wallflux.ingest.delivery.ReadingPublisher;
import io.wallflux.runtime.access.Caller;
import jakarta.inject.Singleton;
import org.jspecify.annotations.Nullable;

/** Starts every request that writes readings, so that no route can miss a token's limit to one building. */
@Singleton
final class WriteRequests {
    private final ReadingPublisher publisher;
    private final SecurityIdentity caller;

    /** One request's collected readings and their write to Kafka. */
    record WriteRequest(ReadingCollector collector, ReadingPublisher.PendingWrite write) {
        /** Sends what was read, and waits for Kafka. */
        Receipt finish() {
            write.add(collector);
            return Receipt.of(write.confirm(), collector, null);
        }
    }

    WriteRequests(ReadingPublisher publisher, SecurityIdentity caller) {
        this.publisher = publisher;
        this.caller = caller;
    }

    /** Starts a request for one wall or, with null, for the walls that its readings name. */
    WriteRequest open(Origin.Traffic traffic, @Nullable String wall) {
        String building = Caller.building(caller).orElse(null);
        ReadingPublisher.PendingWrite write = publisher.open(Transport.HTTP);
        if (wall != null) {
            publisher.checkWall(wall, building);
        }
        long now = System.currentTimeMillis();
        return new WriteRequest(
                new ReadingCollector(new Origin(Transport.HTTP.key(), traffic, now, wall, building), now), write);
    }
}
