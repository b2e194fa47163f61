package io.wallflux.notify.delivery;

import java.time.Duration;

/**
 * When the alerts that wait are sent, and whether as a digest. Alerts that come together are gathered for a moment. Beyond
 * that, a leaky bucket counts the messages sent: while it is within its allowance a few alerts go singly and at once, and
 * beyond it each message doubles the pause before the next. So a steady flood settles at one digest for each leak.
 *
 * <p>The figures are judgements of what a person wants to read. Times are milliseconds of a monotonic clock.
 */
final class Pacing {
    private static final long QUIET = 1000;
    private static final long LONGEST_GATHERING = 3000;
    private static final int MOST_SINGLY = 10;
    private static final int ALLOWANCE = 20;
    private static final double LEAK = Duration.ofMinutes(5).toMillis();
    private static final double FIRST_PAUSE = 5000;

    private double level;
    private long lastSent;

    /** Whether to send, given when the first and the last of the waiting alerts came. */
    boolean isDue(long first, long last, long now) {
        double excess = levelAt(now) - ALLOWANCE;
        return (now - last >= QUIET || now - first >= LONGEST_GATHERING)
                && (excess <= 0 || now - lastSent >= FIRST_PAUSE * Math.pow(2, excess));
    }

    /** Decides on the form of these alerts, and counts the messages that they make. */
    boolean sendAsDigest(int alerts, long now) {
        double before = levelAt(now);
        boolean digest = alerts > MOST_SINGLY || before + alerts > ALLOWANCE;
        level = before + (digest ? 1 : alerts);
        lastSent = now;
        return digest;
    }

    private double levelAt(long now) {
        return level == 0 ? 0 : Math.max(0, level - (now - lastSent) / LEAK);
    }
}
