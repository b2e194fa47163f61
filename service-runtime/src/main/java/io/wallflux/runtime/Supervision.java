package io.wallflux.runtime;

import io.quarkus.runtime.Quarkus;
import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;

/** Leaves no service behind when {@code wallflux up} is killed outright. */
@Singleton
final class Supervision {
    void exitWithParent(@Observes StartupEvent startup, ServiceOptions options) {
        if (options.supervised()) {
            ProcessHandle.current().parent().ifPresent(parent -> {
                var unused = parent.onExit().thenRun(Quarkus::asyncExit);
            });
        }
    }
}
