package io.wallflux.events.binary;

import io.wallflux.thermal.faults.Fault;
import io.wallflux.thermal.posterior.Warning;
import io.wallflux.thermal.series.Blocks;
import io.wallflux.thermal.series.Channel;
import io.wallflux.thermal.series.Span;
import io.wallflux.thermal.window.UnsmoothedWindow;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import java.util.zip.CRC32C;

/**
 * A window as preprocess sends it. An hourly window is the one before it with an hour added and an hour dropped, so its
 * whole {@link Segment}s are records of their own, which go out before it and only when they are new or have changed. The
 * window's record holds the rest: the parts of a segment at either end, and a checksum of the whole ones.
 */
public final class SegmentedWindow {
    private final Header header;
    private final Segment leading;
    private final Segment trailing;
    private final int[] checksums;
    private final List<Segment> whole;

    private record Header(
            StreamSettings streamSettings,
            Map<Channel, Double> lambdas,
            Map<Channel, Double> noise,
            List<Fault> faults,
            List<Warning> warnings) {
        Header {
            Stream.of(streamSettings, lambdas, noise, faults, warnings).forEach(Objects::requireNonNull);
        }
    }

    public SegmentedWindow(StreamSettings streamSettings, UnsmoothedWindow window) {
        int size = window.blocks().size();
        WindowMessage.requireFits(size);
        header = new Header(streamSettings, window.lambdas(), window.noise(), window.faults(), window.warnings());
        int at =
                Math.min(size, Math.floorMod(-Segment.firstBlock(window.blocks().span()), Segment.BLOCKS));
        leading = Segment.of(window, 0, at);
        whole = new ArrayList<>();
        for (; at + Segment.BLOCKS <= size; at += Segment.BLOCKS) {
            whole.add(Segment.of(window, at, at + Segment.BLOCKS));
        }
        trailing = Segment.of(window, at, size);
        checksums = whole.stream().mapToInt(Segment::checksum).toArray();
    }

    /** Those that a consumer must have before it reads this, in order. */
    public List<Segment> segments() {
        return Collections.unmodifiableList(whole);
    }

    /** That of the segment at an index. */
    public int checksum(int index) {
        return checksums[index];
    }

    public Instant end() {
        return trailing.blocks().span().end();
    }

    public byte[] encode() {
        MessageWriter out = new MessageWriter(MessageKind.SEGMENTED_WINDOW, 4096);
        out.json(header);
        leading.write(out);
        out.unsigned(whole.size());
        out.fixed(combined(checksums), Integer.BYTES);
        trailing.write(out);
        return out.toBytes();
    }

    /** Reads what follows the first two bytes. The result joins it to its segments, or throws {@link MissingSegments}. */
    static Function<SegmentSource, WindowMessage> read(MessageReader in) {
        Header header = in.json(Header.class);
        Segment leading = Segment.read(in);
        int count = in.count(WindowMessage.MOST_BLOCKS / Segment.BLOCKS);
        int checksum = (int) in.fixed(Integer.BYTES);
        Segment trailing = Segment.read(in);
        int end = trailing.number();
        return source -> {
            List<Segment> parts = new ArrayList<>();
            if (count > 0) {
                source.between(end - count, end - 1).forEach(bytes -> parts.add(Segment.decode(bytes)));
            }
            if (parts.size() != count
                    || combined(parts.stream().mapToInt(Segment::checksum).toArray()) != checksum) {
                throw new MissingSegments();
            }
            parts.add(0, leading);
            parts.add(trailing);
            try {
                return new WindowMessage(
                        header.streamSettings(), joined(header, parts).smoothed());
            } catch (RuntimeException e) {
                throw new IllegalArgumentException("The window does not agree with its segments", e);
            }
        };
    }

    private static int combined(int[] checksums) {
        ByteBuffer bytes = ByteBuffer.allocate(Integer.BYTES * checksums.length);
        bytes.asIntBuffer().put(checksums);
        CRC32C crc = new CRC32C();
        crc.update(bytes);
        return (int) crc.getValue();
    }

    private static UnsmoothedWindow joined(Header header, List<Segment> parts) {
        Blocks first = parts.get(0).blocks();
        int size = parts.stream().mapToInt(part -> part.blocks().size()).sum();
        Map<Channel, double[]> values = new EnumMap<>(Channel.class);
        Map<Channel, BitSet> interpolated = new EnumMap<>(Channel.class);
        first.values().keySet().forEach(channel -> values.put(channel, new double[size]));
        int offset = 0;
        for (Segment part : parts) {
            int at = offset;
            values.forEach((channel, all) -> System.arraycopy(
                    part.blocks().get(channel), 0, all, at, part.blocks().size()));
            part.interpolated().forEach((channel, own) -> {
                BitSet all = interpolated.computeIfAbsent(channel, unused -> new BitSet());
                for (int i = own.nextSetBit(0); i >= 0; i = own.nextSetBit(i + 1)) {
                    all.set(at + i);
                }
            });
            offset += part.blocks().size();
        }
        Blocks blocks = new Blocks(Span.of(first.span().start(), first.span().stepSeconds(), size), values);
        return new UnsmoothedWindow(
                blocks, header.lambdas(), interpolated, header.noise(), header.faults(), header.warnings());
    }

    /** Thrown for a window whose segments are not those that a consumer has. */
    public static final class MissingSegments extends IllegalArgumentException {
        private static final long serialVersionUID = 1;

        private MissingSegments() {
            super("The window's segments are missing, or have been replaced by a later window's");
        }
    }
}
