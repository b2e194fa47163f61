package io.wallflux.ingest;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.quarkus.test.junit.QuarkusTest;
import io.wallflux.broker.FreePorts;
import io.wallflux.events.Json;
import io.wallflux.events.binary.ReadingsMessage;
import io.wallflux.events.wall.Wall;
import io.wallflux.formats.payload.Origin;
import io.wallflux.formats.payload.ReadingCollector;
import io.wallflux.ingest.delivery.IngestMetrics;
import io.wallflux.ingest.delivery.ReadingPublisher;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.StringSerializer;
import org.junit.jupiter.api.Test;

/** Several instances on the same topics, each test under a prefix of its own. */
@QuarkusTest
class InstancesTest extends SeparateInstances {
    @Test
    void aFirstReadingNeverReplacesADefinitionAndBothTopicsAgreeOnTheLast() throws Exception {
        prefix("race");
        IngestInstance one = start(Map.of()).ingest();
        IngestInstance two = start(Map.of()).ingest();
        List<String> ids = IntStream.range(0, 12).mapToObj(i -> "w" + i).toList();

        for (String id : ids) {
            CompletableFuture<Void> other = CompletableFuture.runAsync(() -> {
                two.registry.create(List.of(id), null);
                two.registry.put(wall("contested", "{'design_u':2}"));
            });
            one.registry.put(wall(id, "{'name':'Mine'}"));
            one.registry.put(wall("contested", "{'design_u':1}"));
            other.join();
        }

        IngestInstance restarted = start(Map.of()).ingest();
        restarted.registry.create(ids, null);
        restarted.registry.catchUp();
        assertThat(ids)
                .allMatch(id -> "Mine".equals(restarted.registry.known(id).name()));
        List<Double> defined = topicReader.records("walls").stream()
                .filter(record -> record.key().equals("contested"))
                .map(record -> Json.read(record.value(), Wall.class).designU())
                .toList();
        assertThat(defined).hasSize(2 * ids.size());
        TopicReader.eventually()
                .untilAsserted(() -> assertThat(topicReader.messages("contested"))
                        .map(message -> ((ReadingsMessage.Defined) message)
                                .streamSettings()
                                .designU())
                        .isEqualTo(defined));
    }

    @Test
    void withCreationOffOnlyDefinedWallsTakeReadingsAndUnreadableDefinitionsArePassedOver() throws Exception {
        prefix("closed");
        IngestInstance ingest = start(Map.of("create-walls", "false")).ingest();
        ingest.registry.put(wall("known", "{}"));
        try (KafkaProducer<String, String> producer =
                new KafkaProducer<>(clients.producer(), new StringSerializer(), new StringSerializer())) {
            producer.send(new ProducerRecord<>("closed.walls", "known", "not JSON"))
                    .get();
        }
        long now = System.currentTimeMillis();
        ReadingCollector collector =
                new ReadingCollector(new Origin("http", Origin.Traffic.DEDICATED, now, null, null), now);
        ingest.payloads.json(
                "[{\"n\":\"known/t_int\",\"v\":1},{\"n\":\"stranger/t_int\",\"v\":2}]".getBytes(UTF_8), collector);

        ReadingPublisher.PendingWrite write = ingest.publisher.open(IngestMetrics.Transport.HTTP);
        write.add(collector);

        assertThat(write.confirm()).isEqualTo(1);
        assertThat(topicReader.rejected("stranger")).extracting("reason").containsExactly("unknown-wall");
        assertThat(topicReader.readings("stranger")).isEmpty();
        assertThatThrownBy(() -> ingest.publisher.checkWall("stranger", null))
                .hasFieldOrPropertyWithValue("status", 404);
    }

    @Test
    void overTlsTwoInstancesTakeEachTimelessMessageOnceThroughAHandoverAndABrokersRestart() throws Exception {
        Shell.require("mosquitto", "mosquitto_pub", "openssl");
        prefix("pair");
        Path keys = Files.createDirectories(brokers.directory.resolve("tls"));
        Shell.run(
                keys,
                "openssl req -x509 -newkey rsa:2048 -nodes -days 2 -subj /CN=test"
                        + " -addext subjectAltName=IP:127.0.0.1 -keyout key.pem -out cert.pem");
        int tlsPort = FreePorts.next();
        Mosquitto broker = new Mosquitto(
                keys,
                "listener " + tlsPort
                        + " 127.0.0.1\ncafile cert.pem\ncertfile cert.pem\nkeyfile key.pem\nrequire_certificate true");
        running.add(broker);
        Map<String, String> options = Map.of(
                "mqtt.url", "mqtts://127.0.0.1:" + tlsPort,
                "mqtt.client-id", "pair",
                "mqtt.ca", keys.resolve("cert.pem").toString(),
                "mqtt.certificate", keys.resolve("cert.pem").toString(),
                "mqtt.key", keys.resolve("key.pem").toString());
        List<Instance> pair = new ArrayList<>(List.of(start(options), start(options)));
        pair.get(0).ingest().registry.put(wall("w", "{'sensors':{'t_int':{'name':'probe'}}}"));
        pair.get(1).ingest().registry.catchUp();
        broker.publish("-t probe -r -m 99");
        broker.publish("-t idle -r -m 7");

        pair.forEach(instance -> instance.streams().start());
        broker.awaitLogged("Received PUBACK from pair", 2);
        TopicReader.eventually()
                .until(() -> pair.stream()
                        .allMatch(instance -> instance.streams().metadataForLocalThreads().stream()
                                .anyMatch(thread -> thread.activeTasks().size() == 1)));
        broker.publish("-t probe -m 1");
        awaitValues("t_int=1");

        Instance holder =
                pair.stream().filter(Instance::holdsTheSession).findFirst().orElseThrow();
        assertThat(pair).filteredOn(Instance::holdsTheSession).hasSize(1);
        assertThat(pair)
                .flatMap(instance -> instance.ingest().unmapped.find("", Instant.now()))
                .extracting("name")
                .contains("idle");
        holder.close();
        running.remove(holder);
        broker.publish("-t probe -m 2");
        awaitValues("t_int=1", "t_int=2");

        broker.close();
        broker.start();
        broker.publish("-t probe -m 3");
        awaitValues("t_int=1", "t_int=2", "t_int=3");
    }
}
