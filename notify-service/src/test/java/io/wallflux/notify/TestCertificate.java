package io.wallflux.notify;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.util.Base64;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;

/** A self-signed certificate for 127.0.0.1, and so not for localhost. */
final class TestCertificate {
    static final String PASSWORD = "for-tests";
    static final Path DIRECTORY = TestSystem.newDirectory("tls");
    static final Path STORE = DIRECTORY.resolve("server.p12");
    static final Path PEM = DIRECTORY.resolve("server.crt");
    static final Path KEY = DIRECTORY.resolve("server.key");
    static final SSLContext SERVER = create();

    private TestCertificate() {}

    private static SSLContext create() {
        try {
            String keytool =
                    Path.of(System.getProperty("java.home"), "bin", "keytool").toString();
            Process process = new ProcessBuilder(
                            keytool,
                            "-genkeypair",
                            "-keyalg",
                            "RSA",
                            "-alias",
                            "server",
                            "-dname",
                            "CN=server",
                            "-ext",
                            "san=ip:127.0.0.1",
                            "-keystore",
                            STORE.toString(),
                            "-storepass",
                            PASSWORD)
                    .start();
            assertThat(process.onExit().join().exitValue()).isZero();
            KeyStore store = KeyStore.getInstance(STORE.toFile(), PASSWORD.toCharArray());
            write(PEM, "CERTIFICATE", store.getCertificate("server").getEncoded());
            write(
                    KEY,
                    "PRIVATE KEY",
                    store.getKey("server", PASSWORD.toCharArray()).getEncoded());
            KeyManagerFactory keys = KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
            keys.init(store, PASSWORD.toCharArray());
            SSLContext context = SSLContext.getInstance("TLS");
            context.init(keys.getKeyManagers(), null, null);
            return context;
        } catch (IOException | GeneralSecurityException e) {
            throw new IllegalStateException(e);
        }
    }

    private static void write(Path file, String kind, byte[] content) throws IOException {
        String text = Base64.getMimeEncoder(64, new byte[] {'\n'}).encodeToString(content);
        Files.writeString(file, "-----BEGIN " + kind + "-----\n" + text + "\n-----END " + kind + "-----\n");
    }
}
