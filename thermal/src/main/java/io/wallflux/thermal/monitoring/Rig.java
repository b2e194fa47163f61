package io.wallflux.thermal.monitoring;

import io.wallflux.thermal.series.Blocks;
import io.wallflux.thermal.series.Channel;
import io.wallflux.thermal.settings.Element;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The three sensors by which a wall is followed. Values from different rigs cannot be compared. */
record Rig(Channel inside, Channel outside, Channel plate) {
    /** How far true surface resistances stray from the conventional ones, as standard deviations in m²K/W. */
    private static final double INSIDE_SURFACE_SD = 0.02;

    private static final double OUTSIDE_SURFACE_SD = 0.015;

    /**
     * Surface probes before air probes, and the inside plate before the outside one, unless they mostly failed. Null if
     * the blocks lack one of the three.
     */
    static @Nullable Rig of(Blocks blocks) {
        Rig rig = new Rig(
                pick(blocks, Channel.T_INT, Channel.AIR_INT),
                pick(blocks, Channel.T_EXT, Channel.AIR_EXT),
                pick(blocks, Channel.Q_INT, Channel.Q_EXT));
        return rig.isIn(blocks) ? rig : null;
    }

    List<Channel> channels() {
        return List.of(inside, outside, plate);
    }

    boolean isIn(Blocks blocks) {
        return channels().stream().allMatch(channel -> count(blocks, channel) > 0);
    }

    /** The conventional surface resistances that lie between the probes, m²K/W. */
    double surfacesWithin(Element element, boolean losingHeat) {
        return (inside == Channel.AIR_INT ? element.insideResistance(losingHeat) : 0)
                + (outside == Channel.AIR_EXT ? element.outsideResistance() : 0);
    }

    double surfacesWithinSd() {
        return Math.hypot(
                inside == Channel.AIR_INT ? INSIDE_SURFACE_SD : 0, outside == Channel.AIR_EXT ? OUTSIDE_SURFACE_SD : 0);
    }

    /** How wrong the mean temperature difference may be, K: an air probe sees neither the sun nor the night sky. */
    double unseenKelvin() {
        return outside == Channel.AIR_EXT ? 1.3 : 0.2;
    }

    void write(ByteBuffer out) {
        channels().forEach(channel -> out.put((byte) channel.ordinal()));
    }

    static Rig read(ByteBuffer in) {
        Channel[] all = Channel.values();
        return new Rig(all[in.get()], all[in.get()], all[in.get()]);
    }

    private static Channel pick(Blocks blocks, Channel preferred, Channel other) {
        return 2 * count(blocks, preferred) >= count(blocks, other) ? preferred : other;
    }

    private static long count(Blocks blocks, Channel channel) {
        return blocks.has(channel)
                ? Arrays.stream(blocks.get(channel)).filter(Double::isFinite).count()
                : 0;
    }
}
