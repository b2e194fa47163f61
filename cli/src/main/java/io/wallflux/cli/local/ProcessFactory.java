package io.wallflux.cli.local;

import io.wallflux.broker.BrokerMain;
import io.wallflux.broker.FreePorts;
import io.wallflux.cli.CommandFailure;
import io.wallflux.events.Json;
import java.io.IOException;
import java.io.InputStream;
import java.net.HttpURLConnection;
import java.net.InetAddress;
import java.net.Proxy;
import java.net.Socket;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** How the broker and the services are started, for {@code wallflux up} and the benchmarks alike. */
public final class ProcessFactory {
    /** The limit on a service's heap. */
    public static final String LARGEST_HEAP = "-Xmx384m";

    /** A service's usual heap. */
    private static final String HEAP = "-Xms64m " + LARGEST_HEAP;

    /**
     * That of one which works on windows, for each of which a small young generation would be collected several times.
     * Java keeps the share within the limit, also a lower one that the user gives.
     */
    private static final String WINDOWS_HEAP = "-XX:InitialRAMPercentage=3 " + LARGEST_HEAP;

    static final String BROKER = "kafka";

    private static final int PROBE_MILLIS = 2000;

    private final Path home;
    private final DataDirectory directory;
    private final String bootstrapServers;

    public ProcessFactory(Path home, DataDirectory directory, String bootstrapServers) {
        this.home = home;
        this.directory = directory;
        this.bootstrapServers = bootstrapServers;
    }

    /** The checkout or the unpacked archive that this program is part of. */
    public static Path home() {
        return Path.of(System.getProperty("wallflux.home", "")).toAbsolutePath();
    }

    /** Java's options for a service's heap. */
    public static String heap(String service) {
        return service.equals("preprocess") || service.equals("inference") ? WINDOWS_HEAP : HEAP;
    }

    public SupervisedProcess broker(int port) {
        String[] arguments = {directory.kafka().toString(), Integer.toString(port), Integer.toString(FreePorts.next())};
        List<String> command = mainClass(BROKER, "-Xms64m -Xmx512m", BrokerMain.class, arguments);
        return new SupervisedProcess(BROKER, port, command, Map.of(), directory, () -> listens(port));
    }

    /** An instance of a packaged service. Its name is also that of its log and its state directory. */
    public SupervisedProcess service(String service, String name, int port, String heap, Map<String, String> settings) {
        Map<String, String> environment = new HashMap<>(settings);
        environment.put("KAFKA_BOOTSTRAP_SERVERS", bootstrapServers);
        environment.put("QUARKUS_HTTP_HOST", "127.0.0.1");
        environment.put("QUARKUS_HTTP_PORT", Integer.toString(port));
        environment.put("WALLFLUX_STATE_DIR", directory.state(name).toString());
        List<String> command = new ArrayList<>(javaOptions(name, heap));
        command.addAll(List.of("-jar", serviceJar(service).toString()));
        return new SupervisedProcess(name, port, command, environment, directory, () -> answersReady(port));
    }

    /** A main class of this class path, with a service's heap. */
    public SupervisedProcess program(String name, Class<?> main, String... arguments) {
        return new SupervisedProcess(name, 0, mainClass(name, HEAP, main, arguments), Map.of(), directory, () -> true);
    }

    private static List<String> mainClass(String name, String heap, Class<?> main, String... arguments) {
        List<String> command = new ArrayList<>(javaOptions(name, heap));
        command.addAll(List.of("-cp", System.getProperty("java.class.path"), main.getName()));
        command.addAll(List.of(arguments));
        return command;
    }

    /** The heap, then what the user adds for every process and for this one; of two flags the later counts. */
    private static List<String> javaOptions(String name, String heap) {
        String all = System.getenv().getOrDefault("WALLFLUX_JAVA_OPTS", "");
        String own = System.getenv().getOrDefault("WALLFLUX_JAVA_OPTS_" + name.toUpperCase(Locale.ROOT), "");
        return List.of(String.join(" ", heap, all, own).strip().split("\\s+"));
    }

    /** In the unpacked archive, or else in a checkout's build directory. */
    private Path serviceJar(String service) {
        Path packaged = home.resolve("services/" + service + "/quarkus-run.jar");
        Path built = home.resolve(service + "-service/target/quarkus-app/quarkus-run.jar");
        if (!Files.exists(packaged) && !Files.exists(built)) {
            throw new CommandFailure("The " + service + " service is not built: there is no " + built);
        }
        return Files.exists(packaged) ? packaged : built;
    }

    private static boolean listens(int port) {
        try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), port)) {
            return socket.isConnected();
        } catch (IOException notYet) {
            return false;
        }
    }

    /** A request to a service on loopback, past any proxy. */
    public static HttpURLConnection connect(int port, String path, int timeoutMillis) throws IOException {
        URI address = URI.create("http://127.0.0.1:" + port + path);
        HttpURLConnection connection = (HttpURLConnection) address.toURL().openConnection(Proxy.NO_PROXY);
        connection.setConnectTimeout(timeoutMillis);
        connection.setReadTimeout(timeoutMillis);
        return connection;
    }

    /** How many partitions the readings' topic has, as a service that is ready tells. */
    static int partitionsSeenBy(int port) throws IOException {
        try (InputStream health =
                connect(port, "/q/health/ready", 10 * PROBE_MILLIS).getInputStream()) {
            return Json.MAPPER.readTree(health).findPath("partitions").asInt();
        }
    }

    private static boolean answersReady(int port) {
        try {
            HttpURLConnection connection = connect(port, "/q/health/ready", PROBE_MILLIS);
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
