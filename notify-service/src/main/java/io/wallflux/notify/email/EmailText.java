package io.wallflux.notify.email;

import io.wallflux.events.AlertEvent;
import io.wallflux.notify.delivery.AlertDigest;
import io.wallflux.notify.delivery.Notification;
import io.wallflux.notify.delivery.WallAlert;
import io.wallflux.notify.delivery.WallLabel;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** The subject and the plain text of a message. */
final class EmailText {
    private static final int LONGEST_SUBJECT = 200;

    /** Eleven characters of four bytes are 60 in base64, and an encoded word may have 75 with its frame. */
    private static final Pattern WORD = Pattern.compile("(?s).{1,11}");

    private EmailText() {}

    /** The value of the Subject header, not yet folded. A reader decodes it to the text that the user wrote. */
    static String subjectHeader(Notification notification) {
        String whole = oneLine("Wallflux: "
                + (notification instanceof WallAlert alert ? headline(alert) : ((AlertDigest) notification).summary()));
        String subject = whole.codePointCount(0, whole.length()) <= LONGEST_SUBJECT
                ? whole
                : whole.substring(0, whole.offsetByCodePoints(0, LONGEST_SUBJECT)) + "...";
        if (subject.matches("[ -~]*") && !subject.contains("=?")) {
            return subject;
        }
        // RFC 2047. Jakarta Mail leaves ASCII alone, even a name that looks like an encoded word and would be read as
        // one.
        return WORD.matcher(subject)
                .results()
                .map(word -> Base64.getEncoder().encodeToString(word.group().getBytes(StandardCharsets.UTF_8)))
                .map(word -> "=?UTF-8?B?" + word + "?=")
                .collect(Collectors.joining(" "));
    }

    static String body(Notification notification) {
        if (notification instanceof AlertDigest digest) {
            return oneLine(digest.summary()) + "\n\n"
                    + digest.alerts().stream().map(EmailText::paragraph).collect(Collectors.joining("\n"));
        }
        return paragraph((WallAlert) notification);
    }

    private static String paragraph(WallAlert alert) {
        AlertEvent event = alert.event();
        return oneLine(headline(alert)) + "\n" + oneLine(event.message()) + "\nWall " + event.wall()
                + (event.channel() == null ? "" : ", channel " + event.channel().key())
                + ", at " + event.time() + " in its data. Alert " + alert.id() + "\n";
    }

    private static String headline(WallAlert alert) {
        WallLabel label = alert.label();
        return alert.event().kind() + " " + alert.state() + " on "
                + Objects.requireNonNullElse(label.name(), alert.event().wall())
                + (label.building() == null ? "" : " (" + label.building() + ")");
    }

    private static String oneLine(String text) {
        return text.replaceAll("[\\p{Cc}\\p{Zl}\\p{Zp}]", " ");
    }
}
