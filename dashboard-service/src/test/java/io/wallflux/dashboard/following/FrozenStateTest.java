package io.wallflux.dashboard.following;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.wallflux.dashboard.fleet.Fleet;
import io.wallflux.dashboard.fleet.FleetRow;
import io.wallflux.dashboard.fleet.WallResult;
import io.wallflux.dashboard.fleet.WallStatus;
import io.wallflux.dashboard.store.DashboardStore;
import io.wallflux.dashboard.store.KeySpace;
import io.wallflux.dashboard.store.StoreEntry;
import io.wallflux.events.Json;
import io.wallflux.testing.TestFiles;
import io.wallflux.thermal.estate.BestEstimate;
import io.wallflux.thermal.estate.YearlyRates;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.HexFormat;
import java.util.Map;
import org.apache.kafka.common.TopicPartition;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rocksdb.RocksDB;
import org.rocksdb.RocksDBException;

/** State as version 1 wrote it, which every later version must read. Never change these bytes. */
class FrozenStateTest {
    private static final String HEAD = "01" + "00000000000003e8";
    private static final String ROW = """
            {"defined":true,"row":{"id":"a","name":"North","building":"Block A","design_u":0.3,"status":"provisional",
            "time":"2026-01-15T00:00:00Z","u":{"value":1.5,"sd":0.1,"low":1.3,"high":1.7,"total_low":1.2,"total_high":1.8},
            "r":{"value":0.5},"c":{"low":210000.0},"alerts":[],"revision":0}}""";

    @Test
    void versionOneIsRead(@TempDir Path directory) throws RocksDBException {
        try (RocksDB db = RocksDB.open(directory.toString())) {
            put(db, "776100", ROW);
            put(db, "706100" + "8000000069682e00", "posterior");
            put(db, "666100", "{\"partition\":2,\"offset\":7}");
            put(db, "6d00", "{\"ids\":{\"t\":\"one\"}}");
            put(db, "6d7400" + "8000000000000003", "42");
        }

        try (DashboardStore store = new DashboardStore(directory)) {
            Fleet fleet = new Fleet(YearlyRates.NONE);
            new FleetRowStore(store, fleet).load();
            FleetRow row = fleet.get("a").orElseThrow();
            assertThat(row.status()).isEqualTo(WallStatus.PROVISIONAL);
            assertThat(row.time()).isEqualTo(Instant.parse("2026-01-15T00:00:00Z"));
            assertThat(row.u().totalHigh()).isEqualTo(1.8);
            assertThat(row.labels().designU()).isEqualTo(0.3);
            StoreEntry posterior = store.get(
                            KeySpace.POSTERIORS, "a", StoreEntry.at(row.time().getEpochSecond()))
                    .orElseThrow();
            assertThat(posterior.timestamp()).isEqualTo(1000);
            assertThat(posterior.content()).asString(UTF_8).isEqualTo("posterior");
            assertThat(store.get(KeySpace.FITS, "a", StoreEntry.at())
                            .map(fit -> Json.read(fit.content(), FitFetcher.Location.class)))
                    .hasValue(new FitFetcher.Location(2, 7));
            assertThat(new StoredOffsets(store).bind(Map.of("t", "one"))).isFalse();
            assertThat(new StoredOffsets(store).next(new TopicPartition("t", 3)))
                    .hasValue(42L);
        }
    }

    @Test
    void aRowOfVersionOneGetsItsLongRunAndANewTopicEmptiesNothing(@TempDir Path directory) throws Exception {
        try (RocksDB db = RocksDB.open(directory.toString())) {
            put(db, "776100", ROW);
            put(
                    db,
                    "706100" + "8000000069682e00",
                    Files.readString(TestFiles.root().resolve("events/src/test/resources/frozen/v1/posterior.json")));
            put(db, "6d00", "{\"ids\":{\"t\":\"one\",\"u\":\"two\"}}");
            put(db, "6d7400" + "8000000000000003", "42");
            put(db, "6d7500" + "8000000000000003", "43");
        }

        try (DashboardStore store = new DashboardStore(directory)) {
            Map<String, String> ids = Map.of("t", "one", "u", "two", "new", "three");
            StoredOffsets offsets = new StoredOffsets(store);
            offsets.rewindAfterUpgrade(ids, "t");
            assertThat(offsets.bind(ids)).isFalse();
            Fleet fleet = new Fleet(YearlyRates.NONE);
            new FleetRowStore(store, fleet).load();

            WallResult result = fleet.get("a").orElseThrow().result();
            assertThat(result.source()).isEqualTo(BestEstimate.Source.LONG_RUN);
            assertThat(result.u().totalHigh()).isEqualTo(1.735);
            assertThat(result.windowU().totalHigh()).isEqualTo(1.755);
            assertThat(offsets.next(new TopicPartition("t", 3))).isEmpty();
            offsets.rewindAfterUpgrade(ids, "u");
            assertThat(offsets.next(new TopicPartition("u", 3))).hasValue(43L);
        }
    }

    private static void put(RocksDB db, String key, String content) throws RocksDBException {
        HexFormat hex = HexFormat.of();
        db.put(hex.parseHex(key), hex.parseHex(HEAD + hex.formatHex(content.getBytes(UTF_8))));
    }
}
