package io.wallflux.notify.email;

import io.wallflux.notify.delivery.DeliveryFailure;
import io.wallflux.notify.delivery.DeliveryFailure.Fault;
import io.wallflux.notify.delivery.Notification;
import io.wallflux.notify.delivery.NotificationSender;
import io.wallflux.notify.settings.DestinationSettings;
import io.wallflux.notify.settings.TrustedCertificates;
import jakarta.mail.Address;
import jakarta.mail.AuthenticationFailedException;
import jakarta.mail.Message;
import jakarta.mail.MessagingException;
import jakarta.mail.SendFailedException;
import jakarta.mail.Session;
import jakarta.mail.internet.AddressException;
import jakarta.mail.internet.InternetAddress;
import jakarta.mail.internet.MimeMessage;
import jakarta.mail.internet.MimeUtility;
import java.io.UnsupportedEncodingException;
import java.net.URI;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import org.eclipse.angus.mail.smtp.SMTPSendFailedException;
import org.eclipse.angus.mail.smtp.SMTPTransport;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/** Hands each message to an SMTP server, on a connection of its own. */
public final class EmailSender implements NotificationSender {
    private static final Logger LOG = Logger.getLogger(EmailSender.class);
    private static final int SUBMISSION_PORT = 587;
    private static final int TLS_PORT = 465;
    private static final int TOO_LARGE = 552;

    private final DestinationSettings settings;
    private final URI url;
    private final InternetAddress from;
    private final InternetAddress[] to;
    private final Session session;

    public EmailSender(DestinationSettings settings) {
        this.settings = settings;
        settings.requireTogether("USERNAME", "PASSWORD");
        url = settings.server("smtp");
        session = Session.getInstance(properties(settings, url));
        InternetAddress[] senders = addresses("FROM");
        if (senders.length > 1) {
            throw settings.wrong("FROM", "must be one address");
        }
        from = senders[0];
        to = addresses("TO");
    }

    /** About a megabyte of text. Mail servers take more than web servers, and people want fewer messages. */
    @Override
    public int largestDigest() {
        return 5000;
    }

    @Override
    public void send(Notification notification) throws DeliveryFailure {
        SMTPTransport transport = new SMTPTransport(session, null);
        try {
            transport.connect(
                    url.getHost(),
                    settings.optional("USERNAME").orElse(null),
                    settings.optional("PASSWORD").orElse(null));
            transport.sendMessage(compose(notification), to);
        } catch (SendFailedException e) {
            checkRecipients(e);
        } catch (AuthenticationFailedException e) {
            throw new DeliveryFailure(Fault.RECEIVER, "the server refused the login, or wants one");
        } catch (MessagingException e) {
            if (String.valueOf(e.getMessage()).startsWith("STARTTLS is required")) {
                throw new DeliveryFailure(
                        Fault.RECEIVER,
                        "the server offers no STARTTLS. To send without TLS, set " + settings.variable("STARTTLS")
                                + "=false");
            }
            throw DeliveryFailure.ofConnection(e);
        } finally {
            try {
                transport.close();
            } catch (MessagingException e) {
                LOG.debugf("The server of %s did not take its leave", settings.name());
            }
        }
    }

    /** A recipient that the server refuses for good does not hold up the others. One that it defers does. */
    private void checkRecipients(SendFailedException e) throws DeliveryFailure {
        if (isAny(e.getValidSentAddresses()) && !isAny(e.getValidUnsentAddresses())) {
            LOG.warnf(
                    "The server of %s refused the recipients %s",
                    settings.name(), Arrays.toString(e.getInvalidAddresses()));
        } else if (e instanceof SMTPSendFailedException reply) {
            int code = reply.getReturnCode();
            // Only the reply to the end of the data, a full stop, can be about this message.
            boolean objects = ".".equals(reply.getCommand()) && code / 100 == 5;
            throw new DeliveryFailure(
                    objects ? (code == TOO_LARGE ? Fault.SIZE : Fault.CONTENT) : Fault.RECEIVER,
                    isAny(e.getValidSentAddresses())
                            ? "the server deferred a recipient"
                            : "the server answered " + code);
        } else {
            throw new DeliveryFailure(Fault.RECEIVER, "the server took none of the recipients");
        }
    }

    private static boolean isAny(Address @Nullable [] addresses) {
        return addresses != null && addresses.length > 0;
    }

    private MimeMessage compose(Notification notification) throws MessagingException {
        String domain = from.getAddress().substring(from.getAddress().lastIndexOf('@'));
        MimeMessage message = new MimeMessage(session) {
            @Override
            protected void updateMessageID() throws MessagingException {
                // Mail stores drop a second message with one id, even if it came by another destination to other
                // people.
                setHeader("Message-ID", "<" + notification.id() + "." + settings.name() + domain + ">");
            }
        };
        message.setFrom(from);
        message.setRecipients(Message.RecipientType.TO, to);
        message.setHeader("Subject", MimeUtility.fold("Subject: ".length(), EmailText.subjectHeader(notification)));
        message.setHeader("Auto-Submitted", "auto-generated");
        message.setText(EmailText.body(notification), "UTF-8");
        message.saveChanges();
        return message;
    }

    private InternetAddress[] addresses(String setting) {
        IllegalArgumentException wrong =
                settings.wrong(setting, "must hold addresses such as name@example.org, with commas between");
        try {
            InternetAddress[] addresses = InternetAddress.parse(settings.required(setting), true);
            for (InternetAddress address : addresses) {
                address.validate();
                if (address.isGroup() || !address.getAddress().matches("[!-~]+@[!-~]+")) {
                    throw wrong;
                }
                // Encodes a name that is not ASCII.
                address.setPersonal(address.getPersonal(), "UTF-8");
            }
            if (addresses.length == 0) {
                throw wrong;
            }
            return addresses;
        } catch (AddressException | UnsupportedEncodingException e) {
            throw wrong;
        }
    }

    private static Properties properties(DestinationSettings settings, URI url) {
        boolean implicitTls = url.getScheme().equals("smtps");
        String wanted = settings.optional("STARTTLS").orElse("true");
        if (!wanted.matches("true|false")) {
            throw settings.wrong("STARTTLS", "must be true or false");
        }
        boolean startTls = !implicitTls && wanted.equals("true");
        Map<String, Object> smtp = new HashMap<>();
        smtp.put("port", url.getPort() > 0 ? url.getPort() : implicitTls ? TLS_PORT : SUBMISSION_PORT);
        smtp.put("ssl.enable", implicitTls);
        smtp.put("starttls.enable", startTls);
        smtp.put("starttls.required", startTls);
        smtp.put("ssl.checkserveridentity", true);
        // Else a certificate that the CA file does not vouch for gets a second chance with the JVM's.
        smtp.put("socketFactory.fallback", false);
        smtp.put("sendpartial", true);
        List.of("connectiontimeout", "timeout", "writetimeout").forEach(name -> smtp.put(name, TIMEOUT.toMillis()));
        Properties properties = new Properties();
        smtp.forEach((name, value) -> properties.setProperty("mail.smtp." + name, value.toString()));
        TrustedCertificates.of(settings, implicitTls || startTls)
                .map(TrustedCertificates::context)
                .ifPresent(context -> properties.put("mail.smtp.ssl.socketFactory", context.getSocketFactory()));
        return properties;
    }
}
