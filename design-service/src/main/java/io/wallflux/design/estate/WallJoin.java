package io.wallflux.design.estate;

import io.wallflux.events.Topic;
import io.wallflux.runtime.topology.StageContext;
import io.wallflux.runtime.topology.StageTopology;
import java.util.Map;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.state.KeyValueStore;

/**
 * The second stage. It keeps each wall's facts, and tells its building and its sensor when they change. The U of a wall
 * with no area is kept too: a finished campaign has no further posterior when it is given one.
 */
final class WallJoin implements StageTopology.RecordHandler {
    private final StageContext stage;
    private final KeyValueStore<Bytes, byte[]> store;

    WallJoin(StageContext stage) {
        this.stage = stage;
        store = stage.store(EstateTopology.WALLS);
    }

    @Override
    public void handle(String wall, Record<String, byte[]> record) {
        WallFacts.Update update = stage.read(record, bytes -> EstateFormat.decode(bytes, WallFacts.Update.class));
        if (update == null) {
            return;
        }
        Bytes key = StageTopology.key(wall);
        byte[] stored = store.get(key);
        WallFacts before = stored == null ? WallFacts.NONE : EstateFormat.decode(stored, WallFacts.class);
        WallFacts after = before.with(update);
        stage.replace(store, key, stored, after.equals(WallFacts.NONE) ? null : EstateFormat.encode(after));

        Map<String, EstateMember> former = before.memberships(wall);
        after.memberships(wall).forEach((set, member) -> {
            if (!member.equals(former.remove(set))) {
                stage.send(Topic.ESTATE_MEMBERS, set, EstateFormat.encode(member));
            }
        });
        for (String left : former.keySet()) {
            stage.send(Topic.ESTATE_MEMBERS, left, EstateFormat.encode(EstateMember.leaving(wall)));
        }
    }
}
