package io.wallflux.dashboard;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpHandler;
import com.sun.net.httpserver.HttpServer;
import io.quarkus.test.common.QuarkusTestResourceLifecycleManager;
import io.wallflux.broker.EmbeddedBroker;
import io.wallflux.broker.FreePorts;
import io.wallflux.events.Json;
import io.wallflux.events.Topic;
import io.wallflux.events.Topics;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringSerializer;

/** A real broker, stand-ins for the other services that each test scripts, and no design-service. */
public final class DashboardEnvironment implements QuarkusTestResourceLifecycleManager {
    volatile HttpHandler ingest;
    HistoryStandIn history;

    private final ExecutorService threads = Executors.newCachedThreadPool();
    private EmbeddedBroker broker;
    private HttpServer server;
    private KafkaProducer<String, byte[]> producer;

    @Override
    public Map<String, String> start() {
        try {
            Path directory = Files.createTempDirectory(Path.of("target").toAbsolutePath(), "dashboard");
            broker = EmbeddedBroker.start(directory.resolve("kafka"));
            server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
            server.createContext("/", exchange -> ingest.handle(exchange));
            server.setExecutor(threads);
            server.start();
            producer = producer(Map.of("linger.ms", 0));
            history = new HistoryStandIn(this, broker.bootstrapServers());
            return Map.of(
                    "wallflux.estate.degree-days",
                    "2500",
                    "wallflux.estate.price",
                    "0.1",
                    "wallflux.estate.currency",
                    "€",
                    "kafka.bootstrap.servers",
                    broker.bootstrapServers(),
                    "quarkus.http.test-port",
                    "0",
                    "wallflux.partitions",
                    "2",
                    "wallflux.state-dir",
                    directory.resolve("state").toString(),
                    "wallflux.ingest-url",
                    "http://127.0.0.1:" + server.getAddress().getPort(),
                    "wallflux.design-url",
                    "http://127.0.0.1:" + FreePorts.next());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void inject(TestInjector injector) {
        injector.injectIntoFields(this, new TestInjector.MatchesType(DashboardEnvironment.class));
    }

    @Override
    public void stop() {
        history.close();
        producer.close();
        server.stop(0);
        threads.shutdownNow();
        broker.close();
    }

    KafkaProducer<String, byte[]> producer(Map<String, Object> settings) {
        Map<String, Object> all = new HashMap<>(settings);
        all.put("bootstrap.servers", broker.bootstrapServers());
        return new KafkaProducer<>(all, new StringSerializer(), new ByteArraySerializer());
    }

    /** Publishes bytes as they are, null as a tombstone, and anything else as JSON. */
    void publish(Topic topic, String wall, Object value) {
        byte[] bytes = value == null || value instanceof byte[] ? (byte[]) value : Json.write(value);
        try {
            producer.send(new ProducerRecord<>(Topics.DEFAULT.name(topic), wall, bytes))
                    .get();
        } catch (InterruptedException | ExecutionException e) {
            throw new IllegalStateException(e);
        }
    }

    static void reply(HttpExchange exchange, int status, String json) throws IOException {
        byte[] body = json.getBytes(StandardCharsets.UTF_8);
        exchange.getResponseHeaders().add("Content-Type", "application/json");
        exchange.sendResponseHeaders(status, body.length == 0 ? -1 : body.length);
        exchange.getResponseBody().write(body);
        exchange.close();
    }
}
