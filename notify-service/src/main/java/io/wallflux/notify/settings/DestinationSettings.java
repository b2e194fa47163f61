package io.wallflux.notify.settings;

import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The variables of one destination: {@code WALLFLUX_NOTIFY_TYPE_SETTING}, or {@code WALLFLUX_NOTIFY_TYPE_NAME_SETTING}
 * for further ones of a type. They are read as they stand, since the configuration library would expand a {@code $} in a
 * password, quote a secret in its errors, and pass over a misspelt name. No message here quotes a value.
 */
public final class DestinationSettings {
    private static final String PREFIX = "WALLFLUX_NOTIFY_";
    private static final Pattern VARIABLE =
            Pattern.compile("(" + PREFIX + "(WEBHOOK|EMAIL|MQTT)(?:_[A-Z0-9]+)*)_([A-Z]+)");
    private static final int LAST_PORT = 65_535;

    /** How a destination is reached. */
    public enum Type {
        WEBHOOK("SECRET", "AUTHORIZATION"),
        EMAIL("FROM", "TO", "USERNAME", "PASSWORD", "STARTTLS"),
        MQTT("USERNAME", "PASSWORD", "CERTIFICATE", "KEY", "TOPIC", "DISCOVERY");

        @SuppressWarnings("ImmutableEnumChecker") // toList is immutable
        private final List<String> settings;

        Type(String... own) {
            settings = Stream.concat(Stream.of("URL", "KINDS", "BUILDINGS", "CA"), Stream.of(own))
                    .toList();
        }
    }

    private final Type type;
    private final String stem;
    private final Map<String, String> values = new HashMap<>();

    private DestinationSettings(Type type, String stem) {
        this.type = type;
        this.stem = stem;
    }

    /**
     * Every destination of an environment. An empty variable counts as unset.
     *
     * @throws IllegalArgumentException with the name of a variable that is no setting
     */
    public static List<DestinationSettings> of(Map<String, String> environment) {
        Map<String, DestinationSettings> byStem = new TreeMap<>();
        environment.forEach((variable, value) -> {
            if (variable.startsWith(PREFIX) && !value.isBlank()) {
                MatchResult parts = parse(variable);
                Type type = Type.valueOf(parts.group(2));
                if (!type.settings.contains(parts.group(3))) {
                    throw new IllegalArgumentException(
                            variable + " is no setting. Its last word must be one of " + type.settings);
                }
                byStem.computeIfAbsent(parts.group(1), stem -> new DestinationSettings(type, stem))
                        .values
                        .put(parts.group(3), value);
            }
        });
        return List.copyOf(byStem.values());
    }

    private static MatchResult parse(String variable) {
        Matcher parts = VARIABLE.matcher(variable);
        if (!parts.matches()) {
            throw new IllegalArgumentException(variable + " is no setting. After " + PREFIX
                    + " come WEBHOOK, EMAIL or MQTT, a name if you wish, and a setting such as URL, all in capitals");
        }
        return parts;
    }

    public Type type() {
        return type;
    }

    /** Such as {@code webhook} or {@code email-school}: its name in logs, in metrics and in its consumer group's. */
    public String name() {
        return stem.substring(PREFIX.length()).toLowerCase(Locale.ROOT).replace('_', '-');
    }

    public String variable(String setting) {
        return stem + "_" + setting;
    }

    /** Without the line break that a secret often has when it comes from a file. */
    public Optional<String> optional(String setting) {
        return Optional.ofNullable(values.get(setting)).map(value -> value.replaceFirst("[\r\n]+$", ""));
    }

    public String required(String setting) {
        return optional(setting).orElseThrow(() -> wrong(setting, "must be set"));
    }

    /** Items with commas between. {@code \,} is a comma within one. */
    public List<String> list(String setting) {
        List<String> items = optional(setting).stream()
                .flatMap(Pattern.compile("(?<!\\\\),")::splitAsStream)
                .map(item -> item.replace("\\,", ",").strip())
                .filter(item -> !item.isEmpty())
                .toList();
        if (items.isEmpty() && values.containsKey(setting)) {
            throw wrong(setting, "lists nothing");
        }
        return items;
    }

    /** The URL, which has this scheme or the same with an s for TLS. */
    public URI url(String scheme) {
        IllegalArgumentException wrong = wrong(
                "URL",
                "must start with " + scheme + "://HOST or " + scheme + "s://HOST, with no user or password in it");
        try {
            URI url = new URI(required("URL").strip());
            if (!String.valueOf(url.getScheme()).matches(scheme + "s?")
                    || url.getHost() == null
                    || url.getUserInfo() != null
                    || url.getPort() == 0
                    || url.getPort() > LAST_PORT) {
                throw wrong;
            }
            return url;
        } catch (URISyntaxException quotesTheUrl) {
            throw wrong;
        }
    }

    /** A URL that names only a server. */
    public URI server(String scheme) {
        URI url = url(scheme);
        if (url.getRawPath().length() > 1 || url.getRawQuery() != null) {
            throw wrong("URL", "must end after its host and port");
        }
        return url;
    }

    /** A file that only a connection with TLS has a use for. */
    public Optional<Path> tlsFile(String setting, boolean tls) {
        Optional<Path> file = optional(setting).map(Path::of);
        if (file.isPresent() && !tls) {
            throw wrong(setting, "is set, but this destination does not use TLS");
        }
        if (file.isPresent() && !(Files.isRegularFile(file.get()) && Files.isReadable(file.get()))) {
            throw wrong(setting, "must name a file that can be read");
        }
        return file;
    }

    /** Refuses one of two settings without the other. */
    public void requireTogether(String one, String other) {
        if (values.containsKey(one) != values.containsKey(other)) {
            throw wrong(one, "and " + variable(other) + " go together");
        }
    }

    public IllegalArgumentException wrong(String setting, String rule) {
        return new IllegalArgumentException(variable(setting) + " " + rule);
    }
}
