package io.wallflux.benchmarks.load;

import io.wallflux.events.Topic;
import io.wallflux.events.binary.StreamSettings;
import io.wallflux.events.binary.WindowMessage;
import io.wallflux.thermal.settings.Settings;
import io.wallflux.thermal.window.Preparation;
import io.wallflux.thermal.window.Window;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Full windows through one inference instance and then two, each pinned to a core by Linux's {@code taskset}. */
public final class Scaling {
    private static final String GROUP = Cluster.group("inference");
    private static final int PARTITIONS = 6;

    private final Site site;
    private final int count;
    private final List<byte[]> windows = new ArrayList<>();

    private Scaling(Site site, int count) {
        this.site = site;
        this.count = count;
        Estate estate = new Estate(Estate.WEEK);
        for (int wall = 0; wall < Estate.CAMPAIGNS; wall++) {
            Window window = Preparation.prepare(estate.between(wall, 0, Estate.WEEK), Settings.DEFAULTS);
            windows.add(new WindowMessage(StreamSettings.DEFAULTS, window).encode());
        }
    }

    public static void main(String[] args) throws Exception {
        Sizes sizes = new Sizes(args, Map.of("--windows", 1200));
        try (Site site = new Site(PARTITIONS)) {
            Scaling scaling = new Scaling(site, sizes.get("--windows"));
            double one = scaling.rateWith(1);
            double two = scaling.rateWith(2);
            System.out.printf(Locale.ROOT, "Gain: %.2f times, with the broker on the same cores%n", two / one);
        }
    }

    /** Adds an instance. The first of two passes warms it up. */
    private double rateWith(int instances) throws Exception {
        site.service("inference", "inference-" + instances, List.of("taskset", "-c", "" + (instances - 1)));
        List<Integer> even = Collections.nCopies(instances, PARTITIONS / instances);
        site.await(() -> site.nodes().stream().skip(1).allMatch(Node::isReady)
                && site.cluster.shares(GROUP).equals(even));
        double seconds = 0;
        for (int pass = 0; pass < 2; pass++) {
            int size = pass == 0 ? count * instances : count;
            site.cluster.release(
                    size, wall -> Cluster.record(Topic.WINDOWS, Estate.id(wall), windows.get(wall % windows.size())));
            long begun = System.nanoTime();
            site.await(() -> site.cluster.lag(GROUP, Topic.WINDOWS) == 0);
            seconds = (System.nanoTime() - begun) / 1e9;
        }
        System.out.printf(
                Locale.ROOT,
                "Partitions by instance %s: %d windows in %.1f s, %.1f a second%n",
                site.cluster.shares(GROUP),
                count,
                seconds,
                count / seconds);
        return count / seconds;
    }
}
