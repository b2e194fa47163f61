package io.wallflux.ingest.sparkplug;

import org.jspecify.annotations.Nullable;

/**
 * {@code spBv1.0/GROUP/TYPE/NODE[/DEVICE]}.
 *
 * @param device empty for the node's own messages
 */
public record SparkplugTopic(String group, MessageType type, String node, String device) {
    private static final String NAMESPACE = "spBv1.0/";

    /** The topic's TYPE, without the N of a node or the D of a device. */
    public enum MessageType {
        BIRTH,
        DATA,
        DEATH,
        CMD
    }

    /** Null for any other topic, a host's STATE included. */
    public static @Nullable SparkplugTopic parse(String topic) {
        if (!topic.startsWith(NAMESPACE)) {
            return null;
        }
        String[] levels = topic.split("/", -1);
        boolean ofDevice = levels.length == 5 && !levels[4].isEmpty();
        if (levels.length == 4 || ofDevice) {
            for (MessageType type : MessageType.values()) {
                if (levels[2].equals((ofDevice ? "D" : "N") + type)) {
                    return new SparkplugTopic(levels[1], type, levels[3], ofDevice ? levels[4] : "");
                }
            }
        }
        return null;
    }

    /** The topic of the node's commands. */
    public String commands() {
        return NAMESPACE + group + "/NCMD/" + node;
    }

    /** The topic of this node's or device's data. */
    String data() {
        return NAMESPACE + group + (isOfNode() ? "/NDATA/" + node : "/DDATA/" + node + "/" + device);
    }

    boolean isOfNode() {
        return device.isEmpty();
    }
}
