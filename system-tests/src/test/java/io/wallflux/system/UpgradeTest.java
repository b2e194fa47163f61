package io.wallflux.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import io.wallflux.testing.Releases;
import io.wallflux.testing.TestFiles;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** Today's services take over the topics and changelogs that each release wrote, and then answer its clients. */
class UpgradeTest {
    @TestFactory
    List<DynamicTest> todaysServicesContinueEachRelease() throws Exception {
        List<DynamicTest> tests = new ArrayList<>();
        for (Path release : Releases.directories()) {
            FrozenRun run = FrozenRun.read(release);
            try (MixedSystem system = new MixedSystem()) {
                run.resume(system, TestFiles.root());
                UpgradeResults results = UpgradeResults.of(system, run.scenario());
                PublicInterface today = PublicInterface.of(system, release.resolve("requests.yaml"), run.sizes());
                String name = release.getFileName() + ": ";
                tests.addAll(List.of(
                        dynamicTest(name + "nothing is lost or repeated", () -> run.assertSameResults(results)),
                        dynamicTest(
                                name + "its requests are answered",
                                () -> assertThat(today.wrongReplies()).isEmpty()),
                        dynamicTest(
                                name + "replies keep their fields",
                                () -> Releases.assertKept(release.resolve("replies.txt"), today.replies())),
                        dynamicTest(
                                name + "topics keep their records",
                                () -> Releases.assertKept(release.resolve("topics.txt"), today.topics())),
                        dynamicTest(
                                name + "events keep their fields",
                                () -> Releases.assertKept(release.resolve("events.txt"), today.events()))));
            }
        }
        return tests;
    }
}
