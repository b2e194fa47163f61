package io.wallflux.cli.local;

import io.wallflux.cli.CommandFailure;
import java.nio.file.Files;
import java.nio.file.Path;

/** Where the programs are: in a checkout's build directories, or in the unpacked archive. */
final class Installation {
    private Installation() {}

    static String java() {
        return Path.of(System.getProperty("java.home"), "bin", "java").toString();
    }

    static Path serviceJar(String service) {
        Path home = Path.of(System.getProperty("wallflux.home", "")).toAbsolutePath();
        Path packaged = home.resolve("services/" + service + "/quarkus-run.jar");
        Path built = home.resolve(service + "-service/target/quarkus-app/quarkus-run.jar");
        if (!Files.exists(packaged) && !Files.exists(built)) {
            throw new CommandFailure("The " + service + " service is not built: there is no " + built);
        }
        return Files.exists(packaged) ? packaged : built;
    }
}
