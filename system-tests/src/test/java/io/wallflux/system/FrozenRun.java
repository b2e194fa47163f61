package io.wallflux.system;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.wallflux.events.Topic;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.HashMap;
import java.util.Map;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;

/**
 * A release's run of an {@link UpgradeScenario}, stopped part of the way with work waiting at every step: design has
 * yet to read the fits of stage 1, inference the windows of stage 2, and preprocess the readings of stage 3.
 *
 * @param results those of the same release when it was not stopped
 */
record FrozenRun(TopicSnapshot snapshot, UpgradeScenario scenario, UpgradeResults results) {
    static final int LAST_FITTED_STAGE = 1;
    static final int LAST_SENT_STAGE = 3;

    private static final String FILE = "run.json.gz";

    static FrozenRun read(Path release) throws IOException {
        try (InputStream in = new GZIPInputStream(Files.newInputStream(release.resolve(FILE)))) {
            return new ObjectMapper().readValue(in, FrozenRun.class);
        }
    }

    void write(Path release) throws IOException {
        try (OutputStream out =
                new GZIPOutputStream(Files.newOutputStream(release.resolve(FILE), StandardOpenOption.CREATE_NEW))) {
            new ObjectMapper().writeValue(out, this);
        }
    }

    /** How many records the snapshot has of each topic. */
    Map<String, Integer> sizes() {
        Map<String, Integer> sizes = new HashMap<>();
        snapshot.topics().forEach((topic, log) -> sizes.put(topic, log.records().size()));
        return sizes;
    }

    /** Restores the snapshot to a new system, and runs the rest of the scenario on the services of a checkout. */
    void resume(MixedSystem system, Path checkout) throws Exception {
        snapshot.restore(system.kafka());
        system.start(checkout, RunningSystem.SERVICES);
        for (int stage = LAST_SENT_STAGE; stage < scenario.stages().size(); stage++) {
            if (stage > LAST_SENT_STAGE) {
                system.send(scenario.stages().get(stage));
            }
            system.awaitEvents(Topic.INFORMATION_GAIN, scenario, stage);
        }
        system.finish(scenario);
    }

    void assertSameResults(UpgradeResults found) {
        found.assertSameAs(results, scenario.stages().get(LAST_FITTED_STAGE).end());
    }
}
