package io.wallflux.runtime;

import io.quarkus.runtime.Quarkus;
import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;

/** Leaves no service behind when {@code wallflux up} is killed outright. */
@Singleton
final class ExitWithParent {
    private static final int SECONDS_TO_STOP = 10;

    void exitWithParent(@Observes StartupEvent startup, ServiceOptions options) {
        if (options.supervised()) {
            ProcessHandle.current().parent().ifPresent(parent -> {
                var exit = parent.onExit().thenRun(Quarkus::asyncExit);
                // The broker leaves at the same moment, and Kafka Streams can wait for it for ever.
                var unused = exit.thenRunAsync(
                        () -> Runtime.getRuntime().halt(1),
                        CompletableFuture.delayedExecutor(SECONDS_TO_STOP, TimeUnit.SECONDS));
            });
        }
    }
}
