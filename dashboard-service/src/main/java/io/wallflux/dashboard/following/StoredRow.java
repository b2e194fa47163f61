package io.wallflux.dashboard.following;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.wallflux.dashboard.fleet.FleetRow;
import io.wallflux.dashboard.fleet.WallLabels;
import io.wallflux.dashboard.fleet.WallResult;
import io.wallflux.events.Acknowledgement;
import io.wallflux.events.AlertEvent;
import io.wallflux.events.Json;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A row on disk. Its labels, result and alerts share one JSON object, as they did in release 0.1.0, which had fewer. */
record StoredRow(boolean defined, ObjectNode row) {
    static StoredRow of(FleetRow row, boolean defined) {
        ObjectNode fields = Json.MAPPER.createObjectNode().put("id", row.id());
        for (Object part : List.of(row.labels(), row.result(), new Notices(row.alerts(), row.acknowledgements()))) {
            fields.setAll(Json.MAPPER.<ObjectNode>valueToTree(part));
        }
        return new StoredRow(defined, fields);
    }

    FleetRow toRow(String id) {
        Notices notices = Json.MAPPER.convertValue(row, Notices.class);
        return new FleetRow(
                id,
                Json.MAPPER.convertValue(row, WallLabels.class),
                Json.MAPPER.convertValue(row, WallResult.class),
                List.copyOf(notices.alerts()),
                List.copyOf(Objects.requireNonNullElse(notices.acknowledgements(), List.of())),
                0);
    }

    record Notices(List<AlertEvent> alerts, @Nullable List<Acknowledgement> acknowledgements) {}
}
