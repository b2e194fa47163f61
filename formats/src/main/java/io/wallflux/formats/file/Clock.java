package io.wallflux.formats.file;

import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.zone.ZoneOffsetTransition;
import java.time.zone.ZoneRules;
import org.jspecify.annotations.Nullable;

/** Turns a file's times into instants, and tells which of them are wanted. */
final class Clock {
    /** Stands for the zone where every time has its own offset. */
    static final String OWN_OFFSETS = "as each time states";

    private static final long EARLIEST = Instant.parse("1980-01-01T00:00:00Z").toEpochMilli();

    private final ReadOptions options;
    private final Account account;
    private final DateOrder order;
    private final long serialShift;
    private final @Nullable ZoneId inHeader;
    private final ZoneId zone;
    private final ZoneRules rules;
    private final long latest;
    private final long from;
    private final long to;
    private boolean usedZone;
    private boolean usedOwnOffsets;
    private long firstNonexistent = Stamp.INVALID;

    /**
     * A time placed on the UTC clock.
     *
     * @param millis since 1970; the earlier of the two, if the time is repeated
     * @param ownOffset the milliseconds by which the offset written with the time is ahead of UTC; else 0
     */
    record Moment(long millis, Kind kind, long ownOffset) {}

    enum Kind {
        PLAIN,
        REPEATED,
        NONEXISTENT
    }

    Clock(
            ReadOptions options,
            @Nullable ZoneId inHeader,
            DateOrder order,
            long serialShift,
            Instant latest,
            Account account) {
        this.options = options;
        this.account = account;
        this.order = order;
        this.serialShift = serialShift;
        this.inHeader = inHeader;
        this.latest = latest.toEpochMilli();
        zone = options.zone != null ? options.zone : inHeader != null ? inHeader : ZoneOffset.UTC;
        rules = zone.getRules();
        from = options.from == null ? Long.MIN_VALUE : options.from.epochMillis(zone);
        to = options.to == null ? Long.MAX_VALUE : options.to.epochMillis(zone);
    }

    /** Places a time; null if it has no such date or offset. */
    @Nullable
    Moment place(Stamp stamp, int line) {
        long local = stamp.local(order);
        if (local == Stamp.INVALID) {
            return null;
        }
        String own = stamp.zone();
        if (own != null && !(options.zone != null && Zones.isUncertain(own))) {
            return withOwnOffset(local, own, line);
        }
        usedZone = true;
        local += stamp.form() == Stamp.Form.SERIAL ? serialShift : 0;
        LocalDateTime time = Wording.local(local);
        ZoneOffsetTransition change = rules.getTransition(time);
        long millis = local - 1000L * rules.getOffset(time).getTotalSeconds();
        if (change != null && change.isGap()) {
            noteNonexistent(local, change, line);
        }
        return new Moment(millis, change == null ? Kind.PLAIN : change.isGap() ? Kind.NONEXISTENT : Kind.REPEATED, 0);
    }

    private @Nullable Moment withOwnOffset(long local, String own, int line) {
        ZoneOffset offset = Zones.offset(own);
        if (Zones.isUncertain(own)) {
            if (offset == null) {
                throw new UnreadableFileException(
                        "The zone " + Wording.quote(own) + " on line " + line
                                + " is not known for certain. Name it, as in --zone Asia/Kolkata or --zone +05:30",
                        ReadOption.ZONE);
            }
            account.assume(
                    own, "Times marked " + own + " were read as " + Zones.name(offset) + ". If not, give --zone.");
        }
        if (offset == null) {
            return null;
        }
        usedOwnOffsets = true;
        long ahead = 1000L * offset.getTotalSeconds();
        return new Moment(local - ahead, Kind.PLAIN, ahead);
    }

    /** One such time may be a logger that changes its clock a moment late. More show that it does not change at all. */
    private void noteNonexistent(long local, ZoneOffsetTransition change, int line) {
        if (firstNonexistent == Stamp.INVALID) {
            firstNonexistent = local;
        } else if (local != firstNonexistent && Math.abs(local - firstNonexistent) < Stamp.DAY) {
            throw new UnreadableFileException(
                    "The time " + Wording.local(local) + " on line " + line + " does not exist in " + zone.getId()
                            + ", so the logger's clock does not follow daylight saving there. Give its fixed offset, as in --zone "
                            + Zones.name(change.getOffsetBefore()),
                    ReadOption.ZONE);
        }
    }

    /** The later instant at which the clock shows what it shows at this one, in a repeated hour. */
    long secondTime(long millis) {
        return Instant.ofEpochMilli(millis)
                .atZone(zone)
                .withLaterOffsetAtOverlap()
                .toInstant()
                .toEpochMilli();
    }

    /** Why a reading at this time is left out; null if it is wanted. */
    @Nullable
    Skip objection(long millis, long ownOffset) {
        long shift = options.zone == null && inHeader == null ? ownOffset : 0;
        if (millis + shiftFor(options.from, shift) < from || millis + shiftFor(options.to, shift) > to) {
            return Skip.OUTSIDE_SPAN;
        }
        return millis > latest ? Skip.FUTURE_TIME : millis < EARLIEST ? Skip.CLOCK_JUMP : null;
    }

    private static long shiftFor(@Nullable Bound bound, long shift) {
        return bound != null && bound.offset() == null ? shift : 0;
    }

    /** Whether the times were read at a fixed offset that the user did not choose, and so may hide daylight saving. */
    boolean mayHideDaylightSaving() {
        return usedZone && options.zone == null && rules.isFixedOffset();
    }

    /** What the file's clock shows at an instant. */
    long local(long millis) {
        return millis + 1000L * rules.getOffset(Instant.ofEpochMilli(millis)).getTotalSeconds();
    }

    /** Tells the user what was assumed, once all times are placed, and names the zone. */
    String conclude() {
        if (usedZone && options.zone == null && inHeader == null) {
            account.assume((usedOwnOffsets ? "Some times state no zone" : "The file states no time zone")
                    + ", so UTC was assumed. If that is wrong, give --zone.");
        } else if (usedZone && inHeader != null && !inHeader.equals(zone)) {
            account.assume("Times were read in " + Zones.name(zone) + " as asked, although the header says "
                    + Zones.name(inHeader) + ".");
        } else if (!usedZone && options.zone != null) {
            account.assume("The times state their own offset from UTC, which was used in place of --zone.");
        }
        return usedZone ? Zones.name(zone) : OWN_OFFSETS;
    }
}
