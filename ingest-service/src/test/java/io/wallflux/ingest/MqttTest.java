package io.wallflux.ingest;

import static org.assertj.core.api.Assertions.assertThat;

import io.quarkus.test.junit.QuarkusTest;
import io.wallflux.broker.FreePorts;
import io.wallflux.events.Rejected;
import io.wallflux.testing.TestFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.logging.Handler;
import java.util.logging.LogRecord;
import java.util.logging.Logger;
import java.util.stream.Stream;
import org.eclipse.tahu.protobuf.SparkplugBProto.DataType;
import org.eclipse.tahu.protobuf.SparkplugBProto.Payload;
import org.jboss.logmanager.formatters.PatternFormatter;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** An instance against a Mosquitto of its own, set up as users' brokers are. */
@QuarkusTest
class MqttTest extends SeparateInstances {
    private static final String PROBE = "{'sensors':{'t_int':{'name':'probe'}}}";

    private final Logger ingestLog = Logger.getLogger("io.wallflux.ingest");
    private final List<String> logged = new CopyOnWriteArrayList<>();

    @BeforeEach
    void listenToTheLog() {
        Shell.require("mosquitto", "mosquitto_pub");
        Handler handler = new Handler() {
            @Override
            public void publish(LogRecord record) {
                logged.add(new PatternFormatter("%s").format(record));
            }

            @Override
            public void flush() {}

            @Override
            public void close() {}
        };
        ingestLog.addHandler(handler);
        running.add(() -> ingestLog.removeHandler(handler));
    }

    @Test
    void withTheBrokerSettingOfTheDocsARestartLosesNothingThatWasPublishedAtQos0() throws Exception {
        String setting = "upgrade_outgoing_qos true";
        assertThat(Files.readString(TestFiles.root().resolve("docs/sources.md")))
                .contains(setting);
        Mosquitto broker = broker("qos0", setting);
        Instance first = subscribed(broker, PROBE);
        broker.publish("-q 0 -t probe -m 1");
        awaitValues("t_int=1");

        stop(first);
        broker.publish("-q 0 -t probe -m 2");
        connect(broker, Map.of());

        awaitValues("t_int=1", "t_int=2");
    }

    @Test
    void whatHasComeAtQos0IsWrittenBeforeAnInstanceStops() throws Exception {
        Mosquitto broker = broker("drain", "");
        Instance instance = subscribed(broker, "{'sensors':{'t_int':{'name':'probe','time':'ts'}}}");

        // The worker cannot write while the source is locked, so the messages are still waiting at the close.
        synchronized (instance.ingest().mqtt) {
            broker.publish("-q 0 -t probe -m '{\"ts\":1768210200,\"value\":1}'");
            broker.publish("-q 0 -t probe -m '{\"ts\":1768210260,\"value\":2}'");
            broker.awaitLogged("Sending PUBLISH to drain", 2);
            TopicReader.eventually()
                    .until(() -> instance.meters()
                                    .get("wallflux.mqtt.waiting")
                                    .gauge()
                                    .value()
                            == 2);
            instance.ingest().mqtt.close();
        }

        awaitValues("t_int=1", "t_int=2");
    }

    @Test
    void aRetainedValueThatABridgeSendsAgainIsNoReadingButAFreshRepeatIs() throws Exception {
        Mosquitto site = new Mosquitto(directory("site"), "");
        running.add(site);
        Mosquitto central = broker(
                "bridged", "connection site\naddress 127.0.0.1:" + site.port + "\ntopic # in 1\nrestart_timeout 1");
        site.awaitLogged("Sending SUBACK", 1);
        Instance instance = subscribed(central, PROBE);
        central.awaitLogged("Sending SUBACK to bridged", 2);
        site.publish("-r -t probe -m 18");
        awaitValues("t_int=18");

        double old = instance.meters().counter("wallflux.mqtt.retained").count();
        site.close();
        site.start();
        TopicReader.eventually()
                .until(() -> instance.meters().counter("wallflux.mqtt.retained").count() > old);
        site.publish("-r -t probe -m 19");
        awaitValues("t_int=18", "t_int=19");
        site.publish("-r -t probe -m 19");

        awaitValues("t_int=18", "t_int=19", "t_int=19");
    }

    @Test
    void twoRadiosOnATopicAreRefusedUnlessEachWallChoosesItsOwn() throws Exception {
        Mosquitto broker = broker("radios", "");
        String mapping =
                "{'sensors':{'air_ext':{'name':'radio/events','field':'temperature_C','time':'time','zone':'UTC'%s}}}";
        Instance instance = subscribed(broker, mapping.formatted(""));
        instance.ingest().registry.put(wall("yard", mapping.formatted(",'where':{'id':11}")));
        instance.ingest().registry.put(wall("shed", mapping.formatted(",'where':{'id':87}")));
        instance.ingest().registry.catchUp();
        Path radios = TestFiles.root().resolve("formats/src/test/resources/feeds/two-radios.jsonl");
        Path first = Files.write(
                brokers.directory.resolve("radios.jsonl"),
                Files.readAllLines(radios).subList(0, 6));

        broker.publish("-t radio/events -l < " + first);

        TopicReader.eventually().untilAsserted(() -> {
            assertThat(topicReader.values("yard")).containsExactly("air_ext=-0.9", "air_ext=-1", "air_ext=-1");
            assertThat(topicReader.values("shed")).hasSize(3).startsWith("air_ext=6.6", "air_ext=6.6");
            assertThat(topicReader.rejected("w"))
                    .map(Rejected::reason)
                    .hasSize(3)
                    .containsOnly("several-devices");
        });
        assertThat(topicReader.rejected("yard")).isEmpty();
    }

    @Test
    void whatZigbee2mqttRepeatsAtItsStartIsNoReading() throws Exception {
        Mosquitto broker = broker("zigbee", "");
        subscribed(broker, "{'sensors':{'air_int':{'name':'zigbee2mqtt/lounge','preset':'zigbee2mqtt'}}}");
        broker.publish("-t zigbee2mqtt/lounge -m '{\"linkquality\":87,\"temperature\":20}'");

        broker.publish("-r -t zigbee2mqtt/bridge/state -m '{\"state\":\"online\"}'");
        broker.publish("-t zigbee2mqtt/lounge -m '{\"temperature\":20}'");
        broker.publish("-t zigbee2mqtt/lounge -m '{\"linkquality\":90,\"temperature\":21}'");

        awaitValues("air_int=20", "air_int=21");
    }

    @Test
    void statestreamsRetainedUnitAppliesToItsState() throws Exception {
        Mosquitto broker = broker("statestream", "");
        broker.publish("-r -t ha/sensor/yard/unit_of_measurement -m '\"\\u00b0F\"'");
        subscribed(broker, "{'sensors':{'air_ext':{'name':'ha/sensor/yard/state','preset':'home-assistant'}}}");

        broker.publish("-r -t ha/sensor/yard/state -m 41");

        awaitValues("air_ext=5");
    }

    @Test
    void aRefusedSubscriptionShowsInTheGaugeAndIsTriedAgainOnTheSameConnection() throws Exception {
        Shell.require("mosquitto_ctrl");
        Path directory = directory("refused");
        Shell.run(directory, "mosquitto_ctrl dynsec init rules.json admin secret");
        Mosquitto broker = broker("refused", "plugin " + securityPlugin() + "\nplugin_opt_config_file rules.json");
        Instance instance = connect(broker, Map.of());
        instance.ingest().registry.put(wall("w", PROBE));

        awaitLog("refuses the subscription to #");
        assertThat(instance.holdsTheSession()).isFalse();
        // The plugin's own command, since mosquitto_ctrl 2.0.11 sends one that changes nothing.
        broker.publish("""
                -u admin -P secret -t '$CONTROL/dynamic-security/v1' -m '{"commands": [{"command": "setDefaultACLAccess",
                "acls": [{"acltype": "subscribe", "allow": true}, {"acltype": "publishClientSend", "allow": true}]}]}'""");
        TopicReader.eventually().until(instance::holdsTheSession);
        broker.publish("-t probe -m 1");

        awaitValues("t_int=1");
        assertThat(broker.logged("Sending CONNACK to refused")).isEqualTo(1);
    }

    @Test
    void aWrongPasswordIsNamedButNotShownAndTheRightOneWorks() throws Exception {
        Shell.require("mosquitto_passwd");
        Shell.run(directory("password"), "mosquitto_passwd -c -b passwords walls 'right pass#word'");
        Mosquitto broker = broker("password", "password_file passwords");

        Instance wrong = connect(broker, Map.of("mqtt.username", "walls", "mqtt.password", "mistyped"));
        awaitLog("NOT_AUTHORIZED");
        assertThat(wrong.holdsTheSession()).isFalse();
        stop(wrong);
        Instance right = connect(broker, Map.of("mqtt.username", "walls", "mqtt.password", "right pass#word"));
        right.ingest().registry.put(wall("w", PROBE));
        TopicReader.eventually().until(right::holdsTheSession);
        broker.publish("-t probe -m 1");

        awaitValues("t_int=1");
        assertThat(logged).noneMatch(line -> line.contains("mistyped") || line.contains("pass#word"));
    }

    @Test
    void aBrokerWhoseCertificateIsUntrustedOrAnotherHostsIsNeverSentThePassword() throws Exception {
        Shell.require("openssl");
        Path keys = directory("untrusted");
        Shell.run(
                keys,
                "openssl req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -days 2 -subj /CN=test"
                        + " -addext subjectAltName=DNS:broker.invalid -keyout key.pem -out cert.pem");
        int port = FreePorts.next();
        Mosquitto broker = broker("untrusted", "listener " + port + " 127.0.0.1\ncertfile cert.pem\nkeyfile key.pem");
        Map<String, String> settings = new HashMap<>(
                Map.of("mqtt.url", "mqtts://127.0.0.1:" + port, "mqtt.username", "walls", "mqtt.password", "secret"));

        Instance untrusting = connect(broker, settings);
        awaitLog("unable to find valid certification path");
        assertThat(untrusting.holdsTheSession()).isFalse();
        stop(untrusting);
        settings.put("mqtt.ca", keys.resolve("cert.pem").toString());
        Instance trusting = connect(broker, settings);
        awaitLog("No subject alternative names matching IP address 127.0.0.1");

        assertThat(trusting.holdsTheSession()).isFalse();
        assertThat(broker.logged("New client connected")).isZero();
    }

    @Test
    void theNextInstanceAsksASparkplugNodeForItsBirthAndNeverReadsByOldAliases() throws Exception {
        Shell.require("mosquitto_sub");
        Mosquitto broker = broker("sparkplug", "");
        Instance first = subscribed(broker, "{'sensors':{'t_int':{'name':'spBv1.0/g/NDATA/n','field':'Inside'}}}");
        publish(
                broker,
                "NBIRTH/n",
                0,
                metric(1, 18).setName("Inside"),
                metric(2, 5).setName("Outside"));
        publish(broker, "NDATA/n", 1, metric(1, 19));
        awaitValues("t_int=18", "t_int=19");

        // While no instance listens, the node restarts and swaps its aliases.
        stop(first);
        publish(
                broker,
                "NBIRTH/n",
                0,
                metric(2, 20).setName("Inside"),
                metric(1, 6).setName("Outside"));
        TopicReader.eventually().until(connect(broker, Map.of())::holdsTheSession);
        String commands = "mosquitto_sub -h 127.0.0.1 -p " + broker.port + " -i node -t 'spBv1.0/g/NCMD/+'";
        Process node = new ProcessBuilder("bash", "-c", "exec " + commands + " -C 1 -N").start();
        running.add(node::destroy);
        broker.awaitLogged("Sending SUBACK to node", 1);
        publish(broker, "NDATA/unmapped", 1, metric(1, 7));
        publish(broker, "NDATA/n", 1, metric(1, 7));

        assertThat(node.waitFor(60, TimeUnit.SECONDS)).isTrue();
        Payload.Metric command = Payload.parseFrom(node.getInputStream()).getMetrics(0);
        assertThat(command.getName()).isEqualTo("Node Control/Rebirth");
        assertThat(command.getBooleanValue()).isTrue();
        assertThat(broker.logged("NCMD/unmapped")).isZero();
        publish(
                broker,
                "NBIRTH/n",
                0,
                metric(2, 21).setName("Inside"),
                metric(1, 7).setName("Outside"));
        publish(broker, "NDATA/n", 1, metric(1, 8), metric(2, 22));
        awaitValues("t_int=18", "t_int=19", "t_int=21", "t_int=22");
        assertThat(topicReader.rejected("w")).map(Rejected::reason).containsExactly("no-birth");
    }

    /** Its time is as many seconds after a fixed one as its value says. */
    private static Payload.Metric.Builder metric(int alias, int value) {
        return Payload.Metric.newBuilder()
                .setAlias(alias)
                .setTimestamp(Instant.parse(TIME).plusSeconds(value).toEpochMilli())
                .setDatatype(DataType.Float_VALUE)
                .setFloatValue(value);
    }

    private void publish(Mosquitto broker, String topic, int sequence, Payload.Metric.Builder... metrics)
            throws Exception {
        Payload.Builder payload = Payload.newBuilder().setSeq(sequence);
        Stream.of(metrics).forEach(payload::addMetrics);
        Path file = Files.write(
                brokers.directory.resolve("payload"), payload.build().toByteArray());
        broker.publish("-q 0 -t spBv1.0/g/" + topic + " -f " + file);
    }

    private static Path securityPlugin() throws IOException {
        try (Stream<Path> found =
                Files.find(Path.of("/usr/lib"), 2, (file, unused) -> file.endsWith("mosquitto_dynamic_security.so"))) {
            Path plugin = found.findFirst().orElse(null);
            TestFiles.require(plugin != null, "Mosquitto's dynamic security plugin is not installed");
            return plugin;
        }
    }

    private Path directory(String name) throws IOException {
        return Files.createDirectories(brokers.directory.resolve(name));
    }

    /** Starts a test, whose topics and session have this name. */
    private Mosquitto broker(String name, String settings) throws Exception {
        prefix(name);
        Mosquitto broker = new Mosquitto(directory(name), settings);
        running.add(broker);
        return broker;
    }

    /** An instance that has the session without waiting for Kafka Streams to assign it. */
    private Instance connect(Mosquitto broker, Map<String, String> further) {
        Map<String, String> settings = new HashMap<>(
                Map.of("mqtt.url", "mqtt://127.0.0.1:" + broker.port, "mqtt.client-id", topicReader.prefix()));
        settings.putAll(further);
        Instance instance = start(settings);
        instance.ingest().mqtt.ownership().acquire();
        return instance;
    }

    private Instance subscribed(Mosquitto broker, String definition) {
        Instance instance = connect(broker, Map.of());
        instance.ingest().registry.put(wall("w", definition));
        TopicReader.eventually().until(instance::holdsTheSession);
        return instance;
    }

    private void stop(Instance instance) {
        instance.close();
        running.remove(instance);
    }

    private void awaitLog(String text) {
        TopicReader.eventually()
                .atMost(30, TimeUnit.SECONDS)
                .untilAsserted(() -> assertThat(logged).anyMatch(line -> line.contains(text)));
    }
}
