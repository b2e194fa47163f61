package io.wallflux.thermal.series;

import java.util.List;

/**
 * The sensors by which a wall is judged: the one rule for posteriors, the average method and the monitor. A surface probe
 * comes before an air probe, and the inside plate before the outside one, unless it has under half as many blocks: half
 * the data from the better sensor is worth about as much as all from the other.
 *
 * @param plate for the methods that use only one; the fits use both
 */
public record Probes(Channel inside, Channel outside, Channel plate) {
    public static Probes of(Blocks blocks) {
        return new Probes(
                choose(blocks, Channel.T_INT, Channel.AIR_INT),
                choose(blocks, Channel.T_EXT, Channel.AIR_EXT),
                choose(blocks, Channel.Q_INT, Channel.Q_EXT));
    }

    public List<Channel> channels() {
        return List.of(inside, outside, plate);
    }

    /** How many blocks have a value of a channel. */
    public static int count(Blocks blocks, Channel channel) {
        int count = 0;
        for (double value : blocks.values().getOrDefault(channel, new double[0])) {
            count += Double.isNaN(value) ? 0 : 1;
        }
        return count;
    }

    private static Channel choose(Blocks blocks, Channel preferred, Channel other) {
        if (!blocks.has(preferred) || !blocks.has(other)) {
            return blocks.has(other) ? other : preferred;
        }
        return 2 * count(blocks, preferred) >= count(blocks, other) ? preferred : other;
    }
}
