package io.wallflux.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.wallflux.thermal.simulation.Build;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** {@code up} on a small file system of its own, which only its processes see, and which the test fills. */
@MostlyWaits
class FullDiskTest {
    private static final SimulatedWall WALL =
            SimulatedWall.of("full", Build.LAYERED.get(0), "2024-01-01T00:00:00Z", Duration.ofDays(30));
    private static final String PATH = "/api/v1/walls/full/readings";

    private final Path disk = Program.newDirectory("full-disk");

    @Test
    void writesAreRefusedForNowAndUpGoesOnOnceThereIsRoom() throws Exception {
        assumeTrue(
                Program.isInstalled("unshare")
                        && Program.run(onTheDisk("true").toArray()).status() == 0,
                "This machine does not let a user mount a file system in a namespace");
        String file = Files.readString(WALL.writeCsv(Program.newDirectory("full-disk-file")));
        List<String> up = onTheDisk(Program.launcher().toString(), "up", "--partitions", "1");
        try (RunningSystem system = new RunningSystem(disk, Map.of(), up)) {
            Api files = system.api.with("Content-Type", "text/csv");
            Traffic.post(system.api, WALL.id(), WALL.json(0, 100));
            Path filler = Path.of("/proc/" + system.program.handle().pid() + "/root" + disk, "filler");
            fill(filler);

            Api.Reply refusal = files.send("POST", PATH, file);
            assertThat(refusal.status()).as("%s", refusal).isEqualTo(503);
            assertThat(refusal.header("Retry-After")).matches("\\d+");
            await("the broker's end").atMost(Program.PATIENCE).until(() -> {
                fill(filler);
                system.api.send("POST", PATH, WALL.json(0, 100));
                return system.program.out().contains("kafka ended");
            });
            system.awaitOutput("is full. Make room");

            Files.delete(filler);

            system.awaitOutput("There is room on the disk again");
            await().atMost(Program.PATIENCE)
                    .until(() -> system.api
                                    .send("POST", PATH, WALL.json(100, WALL.size()))
                                    .status()
                            == 202);
            Audit.assertExported(system.api, WALL, WALL.size());
        }
    }

    private List<String> onTheDisk(String... command) {
        String mount = "mount -t tmpfs -o size=600m tmpfs \"$0\" && exec \"$@\"";
        return Stream.concat(
                        Stream.of(
                                "unshare", "--user", "--map-root-user", "--mount", "sh", "-c", mount, disk.toString()),
                        Stream.of(command))
                .toList();
    }

    private static void fill(Path filler) {
        byte[] megabyte = new byte[1 << 20];
        try (OutputStream out = Files.newOutputStream(filler, StandardOpenOption.CREATE, StandardOpenOption.APPEND)) {
            for (int i = 0; i < 600; i++) {
                out.write(megabyte);
            }
            throw new AssertionError("The disk did not fill up");
        } catch (IOException e) {
            assertThat(e).hasMessageContaining("No space left");
        }
    }
}
