package io.wallflux.cli.local;

import io.wallflux.broker.BrokerMain;
import io.wallflux.broker.FreePorts;
import java.io.IOException;
import java.net.HttpURLConnection;
import java.net.InetAddress;
import java.net.Proxy;
import java.net.Socket;
import java.net.URI;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** The processes of a local system, and how each is started. */
final class Children {
    static final String BROKER = "kafka";

    private static final int PROBE_MILLIS = 2000;

    private Children() {}

    static List<Child> of(LocalOptions options, DataDirectory directory) {
        List<Child> children = new ArrayList<>();
        if (options.bootstrapServers == null) {
            children.add(broker(options.kafkaPort, directory));
        }
        Map<String, Integer> ports = new LinkedHashMap<>();
        List.of("ingest", "preprocess", "inference", "design").forEach(name -> ports.put(name, otherPort(options)));
        ports.put("dashboard", options.port);
        ports.forEach((name, port) -> {
            Map<String, String> environment = Map.of(
                    "KAFKA_BOOTSTRAP_SERVERS", options.kafka(),
                    "QUARKUS_HTTP_HOST", "127.0.0.1",
                    "QUARKUS_HTTP_PORT", port.toString(),
                    "WALLFLUX_STATE_DIR", directory.state(name).toString(),
                    "WALLFLUX_INSTANCE", instance(directory),
                    "WALLFLUX_PARTITIONS", Integer.toString(options.partitions),
                    "WALLFLUX_INGEST_URL", "http://127.0.0.1:" + ports.get("ingest"),
                    "WALLFLUX_DESIGN_URL", "http://127.0.0.1:" + ports.get("design"));
            List<String> arguments = new ArrayList<>(javaOptions(name, "-Xmx384m"));
            arguments.addAll(List.of("-jar", Installation.serviceJar(name).toString()));
            children.add(new Child(name, port, arguments, environment, directory, () -> answersReady(port)));
        });
        return List.copyOf(children);
    }

    private static Child broker(int port, DataDirectory directory) {
        List<String> arguments = new ArrayList<>(javaOptions(BROKER, "-Xmx512m"));
        arguments.addAll(List.of("-cp", System.getProperty("java.class.path"), BrokerMain.class.getName()));
        arguments.addAll(
                List.of(directory.kafka().toString(), Integer.toString(port), Integer.toString(FreePorts.next())));
        return new Child(BROKER, port, arguments, Map.of(), directory, () -> listens(port));
    }

    /** The heap, then what the user adds for every process and for this one; of two flags the later counts. */
    private static List<String> javaOptions(String name, String heap) {
        String all = System.getenv().getOrDefault("WALLFLUX_JAVA_OPTS", "");
        String own = System.getenv().getOrDefault("WALLFLUX_JAVA_OPTS_" + name.toUpperCase(Locale.ROOT), "");
        return List.of(String.join(" ", heap, all, own).strip().split("\\s+"));
    }

    /** The same for a directory on every start, and different for two directories on one cluster. */
    private static String instance(DataDirectory directory) {
        return "local-" + Integer.toHexString(directory.root().toString().hashCode());
    }

    private static int otherPort(LocalOptions options) {
        int port = FreePorts.next();
        return port == options.port || port == options.kafkaPort ? otherPort(options) : port;
    }

    private static boolean listens(int port) {
        try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), port)) {
            return socket.isConnected();
        } catch (IOException notYet) {
            return false;
        }
    }

    private static boolean answersReady(int port) {
        try {
            HttpURLConnection connection =
                    (HttpURLConnection) URI.create("http://127.0.0.1:" + port + "/q/health/ready")
                            .toURL()
                            .openConnection(Proxy.NO_PROXY);
            connection.setConnectTimeout(PROBE_MILLIS);
            connection.setReadTimeout(PROBE_MILLIS);
            try {
                return connection.getResponseCode() == HttpURLConnection.HTTP_OK;
            } finally {
                connection.disconnect();
            }
        } catch (IOException notYet) {
            return false;
        }
    }
}
