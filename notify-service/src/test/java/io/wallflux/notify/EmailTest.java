package io.wallflux.notify;

import static io.wallflux.notify.TestSystem.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import com.icegreen.greenmail.util.DummySSLServerSocketFactory;
import com.icegreen.greenmail.util.GreenMail;
import com.icegreen.greenmail.util.ServerSetup;
import io.wallflux.broker.FreePorts;
import jakarta.mail.internet.MimeMessage;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** Against GreenMail, which speaks plain SMTP and SMTP over TLS, but not STARTTLS. */
class EmailTest {
    private static final String PASSWORD = "pa$${word}-of-the-mailer";

    static {
        System.setProperty(
                DummySSLServerSocketFactory.GREENMAIL_KEYSTORE_FILE_PROPERTY, TestCertificate.STORE.toString());
        System.setProperty(DummySSLServerSocketFactory.GREENMAIL_KEYSTORE_PASSWORD_PROPERTY, TestCertificate.PASSWORD);
    }

    private final TestSystem system = new TestSystem();
    private final int port = FreePorts.next();
    private GreenMail server;

    @AfterEach
    void stop() {
        system.close();
        server.stop();
        assertThat(TestSystem.LOG).noneMatch(line -> line.contains(PASSWORD));
    }

    @Test
    void overTlsWithALoginUsersTextStaysText() throws Exception {
        serve("smtps");
        server.setUser("mailer@example.org", "mailer", PASSWORD);
        String name = "=?UTF-8?Q?x=0D=0ABcc:_a@example.org?=";
        system.define("a", name, null);
        system.define("b", "Süd 🧱 ".repeat(12) + "<b>", "Mühle & Co");
        system.raise("a", "converged");
        system.raise("b", "odd\r\nBcc: b@example.org");
        String url = "smtps://127.0.0.1:" + port;
        String trust = "CA=" + TestCertificate.PEM;

        start(
                destination("EMAIL", url, trust, "USERNAME=mailer", "PASSWORD=" + PASSWORD),
                destination("EMAIL_LOGIN", url, trust, "USERNAME=mailer", "PASSWORD=not-" + PASSWORD),
                destination("EMAIL_HOST", "smtps://localhost:" + port, trust),
                destination("EMAIL_UNTRUSTED", url));

        eventually()
                .until(() -> system.count("email", "delivered") == 2
                        && Stream.of("login", "host", "untrusted")
                                .allMatch(other -> system.count("email-" + other, "failed") > 0));
        List<String> subjects = new ArrayList<>();
        for (MimeMessage message : server.getReceivedMessages()) {
            subjects.add(message.getSubject());
            assertThat(message.getHeader("Bcc")).isNull();
            assertThat(message.getFrom()[0].toString()).isEqualTo("Wallflux <wallflux@example.org>");
            assertThat(message.getContentType()).startsWith("text/plain");
            assertThat((String) message.getContent())
                    .contains(
                            "It happened.",
                            "channel q_int",
                            "2014-10-08T16:30:00Z",
                            message.getMessageID().substring(1, 37));
        }
        assertThat(subjects)
                .containsExactlyInAnyOrder(
                        "Wallflux: converged raised on " + name,
                        "Wallflux: odd  Bcc: b@example.org raised on " + "Süd 🧱 ".repeat(12) + "<b> (Mühle & Co)");
        assertThat(TestSystem.LOG)
                .anyMatch(line -> line.matches(".*email-login.*refused the login.*"))
                .anyMatch(line -> line.matches(".*email-untrusted.*TLS failed.*"))
                .anyMatch(line -> line.matches(".*email-host.*TLS failed.*"));
    }

    @Test
    void anOutageIsADigestThatWaitsForTheServerAndNothingGoesInTheClearUnasked() throws Exception {
        system.silence("w", 2000);
        String url = "smtp://127.0.0.1:" + port;
        start(destination("EMAIL", url, "STARTTLS=false"), destination("EMAIL_STRICT", url));
        eventually().until(() -> system.count("email", "failed") > 0);

        serve("smtp");

        eventually().untilAsserted(() -> {
            List<String> walls = new ArrayList<>();
            for (MimeMessage message : server.getReceivedMessages()) {
                assertThat(message.getSubject())
                        .matches("Wallflux: (\\d+) alerts on \\1 walls: \\1 sensor-silent raised");
                ((String) message.getContent())
                        .lines()
                        .filter(line -> line.startsWith("Wall w"))
                        .forEach(walls::add);
            }
            assertThat(walls).hasSize(2000).doesNotHaveDuplicates();
        });
        assertThat(server.getReceivedMessages()).hasSizeLessThan(4);
        eventually()
                .until(() ->
                        TestSystem.LOG.stream().anyMatch(line -> line.matches(".*email-strict.*offers no STARTTLS.*")));
        assertThat(system.count("email-strict", "delivered")).isZero();
    }

    private void serve(String protocol) {
        ServerSetup setup = new ServerSetup(port, "127.0.0.1", protocol);
        setup.setServerStartupTimeout(60_000);
        server = new GreenMail(setup);
        server.start();
    }

    private void start(String[]... destinations) {
        system.start(Stream.of(destinations).flatMap(Stream::of).toArray(String[]::new));
    }

    private static String[] destination(String stem, String url, String... more) {
        return Stream.concat(
                        Stream.of("URL=" + url, "FROM=Wallflux <wallflux@example.org>", "TO=estates@example.org"),
                        Stream.of(more))
                .map(setting -> stem + "_" + setting)
                .toArray(String[]::new);
    }
}
