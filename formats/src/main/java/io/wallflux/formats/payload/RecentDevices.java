package io.wallflux.formats.payload;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The names under which a mapping has lately been fed. It may serve one device, but must not merge several. */
final class RecentDevices {
    /** Longer than a sensor of any use stays silent, and short enough that one which replaces another is taken up. */
    private static final Duration MEMORY = Duration.ofDays(1);

    private static final int MOST_DEVICES = 8; // Two are proof, so of a larger crowd a sample is enough.

    /** A name is forgotten after so many new ones, which is before a message counter of one byte comes round. */
    private static final int MOST_NEW_NAMES = 200;

    private final List<Device> devices = new ArrayList<>(1);
    private long newNames;

    private static final class Device {
        final String name;
        long firstReading = Long.MAX_VALUE;
        long lastReading = Long.MIN_VALUE;
        long heard;
        long newNamesWhenHeard;

        Device(String name) {
            this.name = name;
        }

        boolean overlaps(Device other) {
            return Math.max(firstReading, other.firstReading) < Math.min(lastReading, other.lastReading);
        }
    }

    /** Notes a name that is surely a device's, and returns another that was heard lately. Times are in milliseconds. */
    synchronized @Nullable String otherThan(String name, long arrival) {
        note(name, arrival, arrival);
        return devices.stream()
                .map(device -> device.name)
                .filter(other -> !other.equals(name))
                .findFirst()
                .orElse(null);
    }

    /**
     * Notes a name that may be a device's, and returns two whose readings overlap in time, or none. A message's own id
     * has no span of time, and the span of a device that replaces another starts after the other's.
     */
    synchronized List<String> overlapping(String name, long time, long arrival) {
        note(name, time, arrival);
        for (int i = 0; i < devices.size(); i++) {
            for (int j = i + 1; j < devices.size(); j++) {
                if (devices.get(i).overlaps(devices.get(j))) {
                    return List.of(devices.get(i).name, devices.get(j).name);
                }
            }
        }
        return List.of();
    }

    private void note(String name, long time, long arrival) {
        devices.removeIf(
                old -> arrival - old.heard >= MEMORY.toMillis() || newNames - old.newNamesWhenHeard > MOST_NEW_NAMES);
        Device device = devices.stream()
                .filter(known -> known.name.equals(name))
                .findFirst()
                .orElseGet(() -> add(name));
        device.firstReading = Math.min(device.firstReading, time);
        device.lastReading = Math.max(device.lastReading, time);
        device.heard = arrival;
        device.newNamesWhenHeard = newNames;
    }

    /** The older names stay, so that they are still known when their turn comes again. */
    private Device add(String name) {
        if (devices.size() == MOST_DEVICES) {
            devices.remove(MOST_DEVICES - 1);
        }
        Device device = new Device(name);
        devices.add(device);
        newNames++;
        return device;
    }
}
