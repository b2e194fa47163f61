package io.wallflux.cli.local;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** {@code wallflux up}. */
@Command(name = "up", description = "Runs a Kafka broker and every service on loopback, until Ctrl-C. The data stay.")
public final class UpCommand implements Callable<Integer> {
    @Mixin
    private final LocalOptions options = new LocalOptions();

    @Spec
    private @Nullable CommandSpec spec;

    @Override
    public Integer call() throws IOException, InterruptedException {
        Path directory = Objects.requireNonNullElse(options.dataDir, Path.of("wallflux-data"));
        PrintWriter out = Objects.requireNonNull(spec).commandLine().getOut();
        try (LocalSystem system = new LocalSystem(options, DataDirectory.kept(directory), out)) {
            system.start();
            system.announce();
            system.supervise();
        }
        return 0;
    }
}
