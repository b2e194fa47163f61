package io.wallflux.ingest.http;

import io.quarkus.security.identity.SecurityIdentity;
import io.wallflux.formats.payload.Intake;
import io.wallflux.formats.payload.Origin;
import io.wallflux.ingest.delivery.Dispatch;
import io.wallflux.ingest.delivery.Tally.Transport;
import io.wallflux.runtime.access.Caller;
import jakarta.inject.Singleton;
import org.jspecify.annotations.Nullable;

/** Where every route that writes readings starts, so that none can miss a token's limit to one building. */
@Singleton
final class Reception {
    private final Dispatch dispatch;
    private final SecurityIdentity caller;

    /** One request's readings on their way. */
    record Visit(Intake intake, Dispatch.Consignment consignment) {
        /** Sends what was read, and waits for Kafka. */
        Receipt finish() {
            consignment.add(intake);
            return Receipt.of(consignment.confirm(), intake, null);
        }
    }

    Reception(Dispatch dispatch, SecurityIdentity caller) {
        this.dispatch = dispatch;
        this.caller = caller;
    }

    /** Starts on readings for one wall, or for those that they name. */
    Visit open(Origin.Traffic traffic, @Nullable String wall) {
        String building = Caller.building(caller).orElse(null);
        Dispatch.Consignment consignment = dispatch.open(Transport.HTTP);
        if (wall != null) {
            dispatch.checkWall(wall, building);
        }
        long now = System.currentTimeMillis();
        return new Visit(new Intake(new Origin(Transport.HTTP.key(), traffic, now, wall, building), now), consignment);
    }
}
