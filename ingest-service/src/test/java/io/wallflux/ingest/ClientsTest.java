package io.wallflux.ingest;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.influxdb.client.InfluxDBClient;
import com.influxdb.client.InfluxDBClientFactory;
import com.influxdb.client.domain.HealthCheck;
import com.influxdb.client.domain.WritePrecision;
import com.influxdb.client.write.Point;
import io.quarkus.test.junit.QuarkusTest;
import io.wallflux.events.Rejected;
import io.wallflux.testing.TestFiles;
import java.net.HttpURLConnection;
import java.net.URI;
import java.net.URL;
import java.nio.file.Files;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.influxdb.InfluxDB;
import org.influxdb.InfluxDBFactory;
import org.junit.jupiter.api.Test;

/** Other people's clients, and the examples of the docs. */
@QuarkusTest
class ClientsTest extends ServiceTest {
    private static final Pattern EXAMPLE = Pattern.compile("(?s)```sh\n(.*?)```");
    private static final Pattern GIVES = Pattern.compile("(?m)^# gives (\\S+) (\\S+) (.+)$");

    @Test
    void influxDbsClientForVersion2Writes() throws Exception {
        call(
                "PUT",
                "/api/v1/walls/v2",
                "{'sensors':{'q_int':{'name':'heat\\\\ flux,at=a\\\\,b\\\\=c','field':'q in'}}}");
        try (InfluxDBClient client = InfluxDBClientFactory.create(
                        url(), TestBrokers.ADMIN.toCharArray(), "org", "bucket")
                .enableGzip()) {
            Instant time = Instant.parse(TIME);
            client.getWriteApiBlocking()
                    .writePoints(List.of(
                            Point.measurement("walls")
                                    .addTag("wall", "v2")
                                    .addField("t_int", 18.4)
                                    .time(time, WritePrecision.NS),
                            Point.measurement("walls")
                                    .addTag("wall", "v2")
                                    .addField("t_ext", 6)
                                    .time(time, WritePrecision.S),
                            Point.measurement("heat flux")
                                    .addTag("at", "a,b=c")
                                    .addField("q in", 35.2)
                                    .addField("note", "a \"b\", c\\")
                                    .time(time, WritePrecision.US)));

            assertThat(client.ping()).isTrue();
            assertThatThrownBy(() -> client.getWriteApiBlocking()
                            .writeRecord(WritePrecision.MS, "walls,wall=v2 air_int=20,air_ext=-300 1768210200000"))
                    .hasMessageContaining("air_ext of -300.0 °C is impossible");
        }
        topicReader.awaitReadings(
                "v2", TIME + " t_int=18.4", TIME + " t_ext=6", TIME + " q_int=35.2", TIME + " air_int=20");
    }

    @Test
    void influxDbsClientForVersion1Writes() {
        try (InfluxDB client = InfluxDBFactory.connect(url(), "any", TestBrokers.ADMIN)
                .setDatabase("db")
                .enableGzip()) {
            client.write(org.influxdb.dto.Point.measurement("walls")
                    .tag("wall", "v1")
                    .addField("t_int", 18.4)
                    .time(1768210200, TimeUnit.SECONDS)
                    .build());
            assertThatThrownBy(() -> client.write("walls,wall=v1 t_int")).hasMessageContaining("expected = after");
        }
        topicReader.awaitReadings("v1", TIME + " t_int=18.4");
    }

    @Test
    @SuppressWarnings("deprecation") // health() is, but programs still call it.
    void influxDbsClientsPassTheirChecksWithATokenThatCannotRead() throws Exception {
        try (InfluxDB one = InfluxDBFactory.connect(url(), "any", TestBrokers.BLOCK_A);
                InfluxDBClient two = InfluxDBClientFactory.create(url(), TestBrokers.BLOCK_A.toCharArray())) {
            assertThat(one.ping().isGood()).isTrue();
            assertThat(two.ping()).isTrue();
            assertThat(two.version()).isEqualTo(one.version()).matches("1\\.8\\.\\d+");
            assertThat(two.health().getStatus()).isEqualTo(HealthCheck.StatusEnum.PASS);
        }
        byte[] none = {};
        Reply verbose = call(TestBrokers.BLOCK_A, "GET", "/ping?verbose=true", none);
        assertThat(verbose.status()).isEqualTo(200);
        assertThat(verbose.response().headers().firstValue("X-Influxdb-Version"))
                .contains(verbose.json().path("version").asText());
        assertThat(call("GET", "/ping?verbose=false", "").status()).isEqualTo(204);
        assertThat(call("HEAD", "/ping", "").response().headers().firstValue("X-Influxdb-Version"))
                .isPresent();
        URL withPassword =
                URI.create(url() + "/ping?u=any&p=" + TestBrokers.BLOCK_A).toURL();
        assertThat(((HttpURLConnection) withPassword.openConnection()).getResponseCode())
                .isEqualTo(204);
        assertThat(call("not-a-token-of-this-service", "GET", "/health", none).status())
                .isEqualTo(401);
        assertThat(call(TestBrokers.BLOCK_A, "GET", "/api/v1/sensors", none).status())
                .isEqualTo(403);
    }

    @Test
    void whatATopicHoldsIsEitherAReadingOrRejectedAndNoThreadDies() throws Exception {
        byte[] notText = {(byte) 0xFF, 0, (byte) 0xFE};
        byte[] mixed = ("{\"wall\":\"topic\",\"time\":\"" + TIME + "\",\"t_int\":18.4,\"t_ext\":-127}").getBytes(UTF_8);
        byte[] future = "{\"wall\":\"topic\",\"time\":\"2099-01-01T00:00:00Z\",\"t_int\":1}".getBytes(UTF_8);
        long start = System.currentTimeMillis();
        double replaced = metric("wallflux_stream_threads_replaced_total");
        try (KafkaProducer<byte[], byte[]> producer = new KafkaProducer<>(
                Map.of("bootstrap.servers", brokers.bootstrap()),
                new ByteArraySerializer(),
                new ByteArraySerializer())) {
            for (byte[] value : new byte[][] {notText, null, future, mixed}) {
                producer.send(new ProducerRecord<>("wallflux.sensors", 0, 1_000_000_000_000L, notText, value))
                        .get();
            }
        }

        topicReader.awaitReadings("topic", TIME + " t_int=18.4");
        TopicReader.eventually()
                .untilAsserted(() -> assertThat(topicReader.rejected("topic"))
                        .map(Rejected::reason)
                        .containsExactly("future-time", "impossible-value"));
        assertThat(topicReader.rejected("topic").get(0).payload()).isEqualTo(new String(future, UTF_8));
        TopicReader.eventually()
                .untilAsserted(() -> assertThat(topicReader.rejected(null))
                        .map(Rejected::payloadBase64)
                        .contains("/wD+"));
        assertThat(topicReader.records("readings"))
                .filteredOn(record -> record.key().equals("topic"))
                .allMatch(record -> record.timestamp() >= start);
        TopicReader.eventually()
                .until(() -> call("GET", "/api/v1/walls/topic", "").status() == 200);
        assertThat(metric("wallflux_stream_threads_replaced_total")).isEqualTo(replaced);
    }

    @Test
    void everyExampleInTheDocsGivesWhatItSays() throws Exception {
        Shell.require("curl", "kcat", "mosquitto", "mosquitto_pub");
        brokers.mosquitto.awaitLogged("Sending SUBACK to wallflux-ingest", 1);
        String pages = Files.readString(TestFiles.root().resolve("docs/sources.md"))
                + Files.readString(TestFiles.root().resolve("docs/walls.md"));
        Instant start = Instant.now().minusMillis(1);

        for (MatchResult example : EXAMPLE.matcher(pages).results().toList()) {
            String script = example.group(1)
                    .replace("localhost:8080", url())
                    .replace("localhost:9092", brokers.bootstrap())
                    .replace("-p 1883", "-h 127.0.0.1 -p " + brokers.mosquitto.port)
                    .replace("curl ", "curl --noproxy '*' -H 'Authorization: Bearer " + TestBrokers.ADMIN + "' ");
            Shell.run(brokers.directory, script);
        }

        List<MatchResult> promises = GIVES.matcher(pages).results().toList();
        assertThat(promises).hasSizeGreaterThan(10);
        for (MatchResult gives : promises) {
            List<String> expected = Pattern.compile(" ")
                    .splitAsStream(gives.group(3))
                    .map(value -> gives.group(2) + " " + value)
                    .toList();
            TopicReader.eventually()
                    .untilAsserted(() -> assertThat(topicReader.readings(gives.group(1)))
                            .map(line -> Instant.parse(line.split(" ", 2)[0]).isAfter(start)
                                    ? "now " + line.split(" ", 2)[1]
                                    : line)
                            .containsAll(expected));
        }
    }
}
