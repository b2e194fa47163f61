package io.wallflux.events;

import java.time.Duration;
import java.util.Locale;
import java.util.Map;

/** Every topic, with the settings that it is created with. docs/topics.md says how each is keyed. */
public enum Topic {
    WALLS(Map.of("cleanup.policy", "compact")),
    SENSORS(kept(Duration.ofDays(7))),
    READINGS(kept(Duration.ofDays(7))),
    HISTORY(Map.of("retention.ms", millis(Duration.ofMinutes(10)), "segment.ms", millis(Duration.ofMinutes(10)))),
    WINDOWS(newestOfEachWall()),
    FITS(newestOfEachWall()),
    POSTERIORS(historyThenNewest(Duration.ofDays(30))),
    INFORMATION_GAIN(historyThenNewest(Duration.ofDays(1))),
    ALERTS(Map.of("retention.ms", "-1")),
    ACKNOWLEDGEMENTS(Map.of("retention.ms", "-1")),
    ESTATE_INPUTS(kept(Duration.ofDays(7))),
    ESTATE_MEMBERS(kept(Duration.ofDays(7))),
    BUILDINGS(Map.of("cleanup.policy", "compact")),
    REJECTED(kept(Duration.ofDays(30)));

    @SuppressWarnings("ImmutableEnumChecker") // Map.of is immutable
    private final Map<String, String> configs;

    Topic(Map<String, String> configs) {
        this.configs = configs;
    }

    /** The name after the prefix, such as {@code information-gain}. */
    public String suffix() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** Kafka's topic-level settings. */
    public Map<String, String> configs() {
        return configs;
    }

    private static Map<String, String> kept(Duration time) {
        return Map.of("retention.ms", millis(time));
    }

    private static Map<String, String> newestOfEachWall() {
        return historyThenNewest(Duration.ofHours(1));
    }

    /** Every record stays for a while; after that a wall's newest stays for good, so a quiet wall keeps its result. */
    private static Map<String, String> historyThenNewest(Duration history) {
        return Map.of(
                "cleanup.policy", "compact", "min.compaction.lag.ms", millis(history), "segment.bytes", "134217728");
    }

    private static String millis(Duration time) {
        return Long.toString(time.toMillis());
    }
}
