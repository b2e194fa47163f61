package io.wallflux.formats.file.clock;

import io.wallflux.formats.file.options.ReadContext;
import io.wallflux.formats.file.options.ReadOption;
import io.wallflux.formats.file.options.ReadOptions;
import io.wallflux.formats.file.options.SpanEnd;
import io.wallflux.formats.file.options.UnreadableFileException;
import io.wallflux.formats.file.summary.ReadLog;
import io.wallflux.formats.file.summary.SkipReason;
import io.wallflux.formats.text.MessageText;
import io.wallflux.formats.time.DateOrder;
import io.wallflux.formats.time.ParsedTime;
import io.wallflux.formats.time.Zones;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.zone.ZoneOffsetTransition;
import java.time.zone.ZoneRules;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Converts a file's times to UTC, and checks them against the span asked for and the present. */
public final class FileClock {
    /** Stands for the zone where every time has its own offset. */
    public static final String OWN_OFFSETS = "as each time states";

    private final ReadOptions options;
    private final ReadLog log;
    private final DateOrder order;
    private final long serialShift;
    private final @Nullable ZoneId inHeader;
    private final ZoneId zone;
    private final ZoneRules rules;
    private final ReadContext context;
    private final long from;
    private final long to;
    private boolean usedZone;
    private boolean usedOwnOffsets;
    private boolean offsetFromUtc;
    private long firstNonexistent = ParsedTime.INVALID;

    /**
     * A time converted to UTC.
     *
     * @param millis since 1970; the earlier of the two, if the time is repeated
     * @param ownOffset the milliseconds by which the offset written with the time is ahead of UTC; else 0
     */
    public record UtcTime(long millis, Transition kind, long ownOffset) {}

    public enum Transition {
        PLAIN,
        REPEATED,
        NONEXISTENT
    }

    /**
     * @param inHeader the zone that the file states for all its times
     * @param countedFrom the clock's time at zero, if the times are elapsed ones, which keep the offset that it had then
     * @param standardAt one of the file's times, if it says that they are in local standard time
     */
    public FileClock(
            ReadOptions options,
            ReadContext context,
            @Nullable ZoneId inHeader,
            @Nullable LocalDateTime countedFrom,
            @Nullable Instant standardAt,
            DateOrder order,
            long serialShift,
            ReadLog log) {
        this.options = options;
        this.context = context;
        this.log = log;
        this.order = order;
        this.serialShift = serialShift;
        this.inHeader = inHeader;
        ZoneId named = Objects.requireNonNullElse(zoneOf(options, context, inHeader), ZoneOffset.UTC);
        if (standardAt != null && !named.getRules().isFixedOffset()) {
            zone = named.getRules().getStandardOffset(standardAt);
            log.assume("The file says that its times are in local standard time, so they were read at "
                    + Zones.name(zone) + ", without the daylight saving of " + named.getId() + ".");
        } else {
            zone = countedFrom == null ? named : named.getRules().getOffset(countedFrom);
        }
        rules = zone.getRules();
        ZoneId ofSpan = Objects.requireNonNullElse(options.zone(), named);
        from = options.from() == null ? Long.MIN_VALUE : options.from().epochMillis(ofSpan);
        to = options.to() == null ? Long.MAX_VALUE : options.to().epochMillis(ofSpan);
    }

    /** The zone of times that state none; null if neither the options nor the file give one. */
    public static @Nullable ZoneId zoneOf(ReadOptions options, ReadContext context, @Nullable ZoneId inHeader) {
        return options.zone() == null || (inHeader != null && context.statedZoneFirst()) ? inHeader : options.zone();
    }

    /** Converts a time to UTC; null if its date or offset does not exist. */
    @Nullable
    public UtcTime toUtc(ParsedTime parsed, int line) {
        long local = parsed.local(order);
        if (local == ParsedTime.INVALID) {
            return null;
        }
        String own = parsed.zone();
        if (own != null && !(options.zone() != null && Zones.isUncertain(own))) {
            return withOwnOffset(local, own, line);
        }
        usedZone = true;
        local += parsed.form() == ParsedTime.DateForm.SERIAL ? serialShift : 0;
        LocalDateTime time = ParsedTime.toLocal(local);
        ZoneOffsetTransition change = rules.getTransition(time);
        long millis = local - 1000L * rules.getOffset(time).getTotalSeconds();
        offsetFromUtc |= millis != local;
        ZoneOffset marked = own == null ? null : Zones.offset(own);
        if (own != null && marked != null && !marked.equals(rules.getOffset(time)) && change == null) {
            log.assume(
                    own,
                    "Times marked " + own + " were read in " + Zones.name(zone) + " as asked, although " + own
                            + " is usually " + marked + ".");
        }
        if (change != null && change.isGap()) {
            noteNonexistent(local, change, line);
        }
        return new UtcTime(
                millis,
                change == null ? Transition.PLAIN : change.isGap() ? Transition.NONEXISTENT : Transition.REPEATED,
                0);
    }

    private @Nullable UtcTime withOwnOffset(long local, String own, int line) {
        ZoneOffset offset = Zones.offset(own);
        if (Zones.isUncertain(own)) {
            if (offset == null) {
                throw new UnreadableFileException(
                        "The zone " + MessageText.quote(own) + " on line " + line
                                + " is not known for certain. Name it, as in --zone Asia/Kolkata or --zone +05:30",
                        ReadOption.ZONE);
            }
            log.assume(own, "Times marked " + own + " were read as " + Zones.name(offset) + ". If not, give --zone.");
        }
        if (offset == null) {
            return null;
        }
        usedOwnOffsets = true;
        long ahead = 1000L * offset.getTotalSeconds();
        offsetFromUtc |= ahead != 0;
        return new UtcTime(local - ahead, Transition.PLAIN, ahead);
    }

    /** Allows one time in the spring gap, as a logger may switch late. Two mean that it never switches. */
    private void noteNonexistent(long local, ZoneOffsetTransition change, int line) {
        if (firstNonexistent == ParsedTime.INVALID) {
            firstNonexistent = local;
        } else if (local != firstNonexistent && Math.abs(local - firstNonexistent) < ParsedTime.DAY) {
            throw new UnreadableFileException(
                    "The time " + ParsedTime.toLocal(local) + " on line " + line + " does not exist in " + zone.getId()
                            + ", so the logger's clock does not follow daylight saving there. Give its fixed offset, as in --zone "
                            + Zones.name(change.getOffsetBefore()),
                    ReadOption.ZONE);
        }
    }

    /** In the repeated autumn hour, the second instant with the same local time. */
    long laterInstant(long millis) {
        return Instant.ofEpochMilli(millis)
                .atZone(zone)
                .withLaterOffsetAtOverlap()
                .toInstant()
                .toEpochMilli();
    }

    /** Why a reading at this time is left out; null if it is wanted. */
    @Nullable
    public SkipReason exclusion(long millis, long ownOffset) {
        long shift = options.zone() == null && inHeader == null ? ownOffset : 0;
        if (millis + shiftFor(options.from(), shift) < from || millis + shiftFor(options.to(), shift) > to) {
            return SkipReason.OUTSIDE_SPAN;
        }
        if (context.campaign() != null && !context.campaign().needs(millis)) {
            return SkipReason.OUTSIDE_CAMPAIGN;
        }
        return millis > context.latest().toEpochMilli()
                ? SkipReason.FUTURE_TIME
                : millis < ParsedTime.EARLIEST ? SkipReason.CLOCK_JUMP : null;
    }

    private static long shiftFor(@Nullable SpanEnd bound, long shift) {
        return bound != null && bound.offset() == null ? shift : 0;
    }

    /** Whether the times were read at a fixed offset that the user did not choose, and so may hide daylight saving. */
    boolean mayHideDaylightSaving() {
        return usedZone && options.zone() == null && rules.isFixedOffset();
    }

    /** What the file's clock shows at an instant. */
    long local(long millis) {
        return millis + 1000L * rules.getOffset(Instant.ofEpochMilli(millis)).getTotalSeconds();
    }

    /** Whether some times were taken as UTC for want of any zone. Call it after the last row. */
    public boolean assumedUtc() {
        return usedZone && options.zone() == null && inHeader == null;
    }

    /** Whether some times were on a clock other than UTC. Call it after the last row. */
    public boolean isOffsetFromUtc() {
        return offsetFromUtc;
    }

    /** Logs the assumptions about the zone and returns its name. Call it after the last row. */
    public String reportZone() {
        if (assumedUtc()) {
            log.assume((usedOwnOffsets ? "Some times state no zone" : "The file states no time zone")
                    + ", so UTC was assumed. If that is wrong, give --zone.");
        } else if (usedZone && inHeader != null && context.statedZoneFirst()) {
            if (options.zone() != null && !options.zone().equals(inHeader)) {
                log.assume("A file that states its own zone, " + Zones.name(inHeader)
                        + ", was read in that. To overrule it, give --zone after its --file.");
            }
        } else if (usedZone && inHeader != null && options.zone() != null && !inHeader.equals(options.zone())) {
            log.assume("Times were read in " + Zones.name(zone) + " as asked, although the header says "
                    + Zones.name(inHeader) + ".");
        } else if (!usedZone && options.zone() != null) {
            log.assume("The times state their own offset from UTC, which was used in place of --zone.");
        }
        return usedZone ? Zones.name(zone) : OWN_OFFSETS;
    }
}
