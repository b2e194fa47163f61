package io.wallflux.broker;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/** Runs a broker as a process of its own: {@code DIRECTORY PORT CONTROLLER_PORT [SETTING=VALUE]...}. */
public final class BrokerMain {
    private BrokerMain() {}

    public static void main(String[] args) throws InterruptedException {
        Map<String, String> overrides = new HashMap<>();
        for (String setting : Arrays.copyOfRange(args, 3, args.length)) {
            int equals = setting.indexOf('=');
            overrides.put(setting.substring(0, equals), setting.substring(equals + 1));
        }
        Thread.currentThread().setUncaughtExceptionHandler((thread, failure) -> {
            thread.getThreadGroup().uncaughtException(thread, failure);
            System.exit(1); // Kafka's threads would keep a broker that failed to start alive
        });
        if (System.getenv("WALLFLUX_SUPERVISED") != null) {
            ProcessHandle.current().parent().ifPresent(BrokerMain::exitWith);
        }
        EmbeddedBroker broker =
                EmbeddedBroker.start(Path.of(args[0]), Integer.parseInt(args[1]), Integer.parseInt(args[2]), overrides);
        Runtime.getRuntime().addShutdownHook(new Thread(broker::close));
        Thread.currentThread().join();
    }

    private static void exitWith(ProcessHandle parent) {
        var unused = parent.onExit().thenRun(() -> System.exit(0));
    }
}
