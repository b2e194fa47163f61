package io.wallflux.system;

import com.fasterxml.jackson.databind.JsonNode;
import io.wallflux.broker.EmbeddedBroker;
import io.wallflux.broker.FreePorts;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.admin.ScramCredentialInfo;
import org.apache.kafka.clients.admin.ScramMechanism;
import org.apache.kafka.clients.admin.UserScramCredentialUpsertion;
import org.apache.kafka.common.acl.AccessControlEntry;
import org.apache.kafka.common.acl.AclBinding;
import org.apache.kafka.common.acl.AclPermissionType;
import org.apache.kafka.common.resource.PatternType;
import org.apache.kafka.common.resource.ResourcePattern;
import org.apache.kafka.common.utils.SecurityUtils;

/** A broker that wants TLS and SCRAM and denies what no ACL allows, set up from Strimzi's objects as its operators would. */
final class SecureBroker implements AutoCloseable {
    static final String PASSWORD = "a-kafka-password-for-tests";

    final int port = FreePorts.next();
    final Path certificate;

    private final EmbeddedBroker broker;

    SecureBroker(Path directory, List<JsonNode> objects) throws ExecutionException, InterruptedException {
        Path keys = directory.resolve("broker.p12");
        certificate = directory.resolve("ca.crt");
        Path keytool = Path.of(System.getProperty("java.home"), "bin", "keytool");
        Program.run(
                        keytool,
                        "-genkeypair",
                        "-keyalg",
                        "EC",
                        "-dname",
                        "CN=broker",
                        "-ext",
                        "san=ip:127.0.0.1",
                        "-keystore",
                        keys,
                        "-storepass",
                        PASSWORD)
                .succeeded();
        Program.run(keytool, "-exportcert", "-rfc", "-file", certificate, "-keystore", keys, "-storepass", PASSWORD)
                .succeeded();
        int plain = FreePorts.next();
        int controller = FreePorts.next();
        broker = EmbeddedBroker.start(
                directory.resolve("kafka"),
                plain,
                controller,
                Map.of(
                        "listeners",
                                "CLIENT://127.0.0.1:" + plain + ",CONTROLLER://127.0.0.1:" + controller
                                        + ",SECURE://127.0.0.1:" + port,
                        "listener.security.protocol.map", "CLIENT:PLAINTEXT,CONTROLLER:PLAINTEXT,SECURE:SASL_SSL",
                        "sasl.enabled.mechanisms", "SCRAM-SHA-512",
                        "listener.name.secure.scram-sha-512.sasl.jaas.config",
                                "org.apache.kafka.common.security.scram.ScramLoginModule required;",
                        "ssl.keystore.type", "PKCS12",
                        "ssl.keystore.location", keys.toString(),
                        "ssl.keystore.password", PASSWORD,
                        "authorizer.class.name", "org.apache.kafka.metadata.authorizer.StandardAuthorizer",
                        "super.users", "User:ANONYMOUS"));
        try (Admin admin = admin()) {
            admin.createTopics(Manifests.ofKind(objects, "KafkaTopic").stream()
                            .map(topic -> new NewTopic(
                                            topic.at("/metadata/name").asText(), 2, (short) 1)
                                    .configs(Manifests.texts(topic.at("/spec/config"))))
                            .toList())
                    .all()
                    .get();
            for (JsonNode user : Manifests.ofKind(objects, "KafkaUser")) {
                create(admin, user.at("/metadata/name").asText(), user.at("/spec/authorization/acls"));
            }
        }
    }

    /** What Strimzi puts into a user's secret. */
    static String jaas(String user) {
        return "org.apache.kafka.common.security.scram.ScramLoginModule required username=\"" + user + "\" password=\""
                + PASSWORD + "\";";
    }

    /** The listener that needs no login, for the test itself. */
    String backDoor() {
        return broker.bootstrapServers();
    }

    Admin admin() {
        return Admin.create(Map.of("bootstrap.servers", backDoor()));
    }

    @Override
    public void close() {
        broker.close();
    }

    private static void create(Admin admin, String user, JsonNode acls)
            throws ExecutionException, InterruptedException {
        admin.alterUserScramCredentials(List.of(new UserScramCredentialUpsertion(
                        user, new ScramCredentialInfo(ScramMechanism.SCRAM_SHA_512, 4096), PASSWORD)))
                .all()
                .get();
        List<AclBinding> bindings = new ArrayList<>();
        for (JsonNode acl : acls) {
            ResourcePattern resource = new ResourcePattern(
                    SecurityUtils.resourceType(acl.at("/resource/type").asText().toUpperCase(Locale.ROOT)),
                    acl.at("/resource/name").asText(),
                    acl.at("/resource/patternType").asText().equals("prefix")
                            ? PatternType.PREFIXED
                            : PatternType.LITERAL);
            acl.get("operations")
                    .forEach(operation -> bindings.add(new AclBinding(
                            resource,
                            new AccessControlEntry(
                                    "User:" + user,
                                    "*",
                                    SecurityUtils.operation(operation.asText()),
                                    AclPermissionType.ALLOW))));
        }
        admin.createAcls(bindings).all().get();
    }
}
