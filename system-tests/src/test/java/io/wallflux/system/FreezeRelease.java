package io.wallflux.system;

import static org.assertj.core.api.Assertions.assertThat;

import io.wallflux.events.Topic;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.List;
import java.util.SortedSet;
import org.junit.jupiter.api.Test;

/**
 * Writes what a built release's services offer and store to the directory {@code -Dwallflux.frozen}, which must hold
 * {@code requests.yaml}. It replaces no file. {@code .ci/freeze} runs it.
 */
class FreezeRelease {
    private final Path release = RollingUpgrade.release();
    private final Path frozen = RollingUpgrade.frozen();

    @Test
    void freeze() throws Exception {
        UpgradeScenario scenario = UpgradeScenario.simulate();
        FrozenRun run = new FrozenRun(
                stopWithWorkWaiting(scenario),
                scenario.withUploadsFrom(FrozenRun.LAST_SENT_STAGE + 1),
                RollingUpgrade.undisturbed(release, scenario));

        // The release must pass the test that its successors are held to.
        try (MixedSystem system = new MixedSystem()) {
            run.resume(system, release);
            run.assertSameResults(UpgradeResults.of(system, scenario));
            PublicInterface offered = PublicInterface.of(system, frozen.resolve("requests.yaml"), run.sizes());
            assertThat(offered.wrongReplies()).isEmpty();

            run.write(frozen);
            write("replies.txt", offered.replies());
            write("topics.txt", offered.topics());
            write("events.txt", offered.events());
            write("settings.txt", ServiceSettings.list(release));
        }
    }

    private TopicSnapshot stopWithWorkWaiting(UpgradeScenario scenario) throws Exception {
        try (MixedSystem system = new MixedSystem()) {
            RollingUpgrade.begin(system, release, scenario);
            system.stop("design");
            system.send(scenario.stages().get(1));
            system.awaitEvents(Topic.POSTERIORS, scenario, 1);
            system.stop("inference");
            system.send(scenario.stages().get(2));
            // The windows are binary, so they are not awaited. Resuming the run fails if one is missing.
            Thread.sleep(Duration.ofSeconds(10).toMillis());
            system.stop("preprocess");
            system.send(scenario.stages().get(FrozenRun.LAST_SENT_STAGE));
            List.of("ingest", "dashboard").forEach(system::stop);
            return TopicSnapshot.take(system.kafka());
        }
    }

    /** Leaves out a field that another line implies, by giving its type or a field within it. */
    private void write(String name, SortedSet<String> lines) throws IOException {
        List<String> needed = lines.stream()
                .filter(line -> lines.subSet(line + " is a ", line + " is b").isEmpty()
                        && lines.subSet(line + "/", line + "0").isEmpty())
                .toList();
        Files.write(frozen.resolve(name), needed, StandardOpenOption.CREATE_NEW);
    }
}
