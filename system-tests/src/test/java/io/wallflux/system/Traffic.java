package io.wallflux.system;

import static org.awaitility.Awaitility.await;

import io.wallflux.thermal.simulation.Build;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicIntegerArray;

/**
 * Steady traffic: two days of history, then an hour of each wall's readings at a time, over HTTP for even walls and on the sensors topic for
 * odd ones. What is acknowledged is never sent again, and what is not is sent until it is.
 */
final class Traffic {
    private static final int ROWS_PER_HOUR = 12;
    private static final int HISTORY = 48 * ROWS_PER_HOUR;

    /** Slow enough for the walls to count as live, so that each of their hours gets a window. */
    private static final Duration PAUSE = Duration.ofMillis(2200);

    final List<SimulatedWall> walls = new ArrayList<>();

    private final AtomicIntegerArray acknowledged;
    private final List<FutureTask<Void>> senders = new ArrayList<>();
    private final Api api;
    private volatile boolean stopping;

    Traffic(RunningSystem system, Duration enoughData) {
        for (Build build : Build.LAYERED) {
            walls.add(SimulatedWall.of("steady." + build.key(), build, "2024-01-01T00:00:00Z", enoughData));
        }
        api = system.api;
        acknowledged = new AtomicIntegerArray(walls.size());
        for (int i = 0; i < walls.size(); i++) {
            int index = i;
            FutureTask<Void> sender = new FutureTask<>(() -> send(index, system));
            Thread thread = new Thread(sender, "traffic-" + i);
            thread.setDaemon(true);
            thread.start();
            senders.add(sender);
        }
    }

    /** How many of a wall's rows have been acknowledged. */
    int acknowledged(SimulatedWall wall) {
        return acknowledged.get(walls.indexOf(wall));
    }

    /** Returns once readings that are sent from now on have come out of the dashboard, for every wall. */
    void awaitProgress() {
        List<Instant> marks = walls.stream()
                .map(wall -> wall.blockEnd(Math.max(HISTORY, acknowledged(wall))))
                .toList();
        for (int i = 0; i < walls.size(); i++) {
            String path = "/api/v1/walls/" + walls.get(i).id() + "/information-gain";
            Instant mark = marks.get(i);
            FutureTask<Void> sender = senders.get(i);
            await(path + " after " + mark)
                    .atMost(Program.PATIENCE)
                    .pollInterval(Duration.ofMillis(300))
                    .until(() -> {
                        if (sender.isDone()) {
                            sender.get();
                        }
                        Api.Reply reply = api.get(path);
                        return reply.status() == 200
                                && !Instant.parse(reply.json().at("/window/end").asText())
                                        .isBefore(mark);
                    });
        }
    }

    /** Returns once no request is in doubt. */
    void stop() throws InterruptedException, ExecutionException, TimeoutException {
        stopping = true;
        for (FutureTask<Void> sender : senders) {
            sender.get(Program.PATIENCE.toSeconds(), TimeUnit.SECONDS);
        }
    }

    /** Gives up, also on requests in doubt. */
    void abandon() {
        senders.forEach(sender -> sender.cancel(true));
    }

    private Void send(int index, RunningSystem system) throws InterruptedException {
        SimulatedWall wall = walls.get(index);
        try (TopicWriter writer = new TopicWriter(system.kafka)) {
            for (int to = HISTORY; !stopping; to += ROWS_PER_HOUR) {
                String rows = wall.json(acknowledged.get(index), to);
                if (index % 2 == 1) {
                    writer.sensors(wall.id(), List.of(rows));
                } else {
                    post(system.api, wall.id(), rows);
                }
                acknowledged.set(index, to);
                Thread.sleep(PAUSE.toMillis());
            }
        }
        return null;
    }

    /** Sends rows until they are acknowledged. */
    static void post(Api api, String wall, String rows) throws InterruptedException {
        while (true) {
            Api.Reply reply = api.send("POST", "/api/v1/walls/" + wall + "/readings", rows);
            if (reply.status() == 202 && reply.json().get("rejected").asInt() == 0) {
                return;
            }
            if (reply.status() != 0 && reply.status() != 503) {
                throw new AssertionError("Neither accepted nor unavailable: " + reply);
            }
            Thread.sleep(PAUSE.toMillis());
        }
    }
}
