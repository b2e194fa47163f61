package io.wallflux.events.binary;

import io.wallflux.thermal.series.Channel;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntConsumer;
import java.util.function.IntSupplier;

/**
 * A set of channels as a varint of any length, in which bit n stands for the channel with {@link Channel#id} n. Both
 * directions return the channels by rising id, the order in which their data follow the mask.
 */
public final class ChannelMask {
    private static final int BITS_PER_BYTE = 7;
    private static final int CONTINUES = 0x80;

    private ChannelMask() {}

    public static List<Channel> write(Set<Channel> channels, IntConsumer bytes) {
        BitSet ids = new BitSet();
        channels.forEach(channel -> ids.set(channel.id()));
        writeIds(ids, bytes);
        return channels(ids);
    }

    /** Throws IllegalArgumentException if the mask has a channel that this release does not know. */
    public static List<Channel> read(IntSupplier bytes) {
        return channels(readIds(bytes));
    }

    static void writeIds(BitSet ids, IntConsumer bytes) {
        for (int first = 0; first < Math.max(1, ids.length()); first += BITS_PER_BYTE) {
            int group = first + BITS_PER_BYTE < ids.length() ? CONTINUES : 0;
            for (int bit = 0; bit < BITS_PER_BYTE; bit++) {
                group |= ids.get(first + bit) ? 1 << bit : 0;
            }
            bytes.accept(group);
        }
    }

    static BitSet readIds(IntSupplier bytes) {
        BitSet ids = new BitSet();
        for (int first = 0, group = CONTINUES; (group & CONTINUES) != 0; first += BITS_PER_BYTE) {
            group = bytes.getAsInt();
            for (int left = group & (CONTINUES - 1); left != 0; left &= left - 1) {
                ids.set(first + Integer.numberOfTrailingZeros(left));
            }
        }
        return ids;
    }

    private static List<Channel> channels(BitSet ids) {
        List<Channel> channels = new ArrayList<>(ids.cardinality());
        for (int id = ids.nextSetBit(0); id >= 0; id = ids.nextSetBit(id + 1)) {
            channels.add(Channel.ofId(id));
        }
        return channels;
    }
}
