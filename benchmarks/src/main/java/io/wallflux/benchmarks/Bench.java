package io.wallflux.benchmarks;

import io.wallflux.benchmarks.accuracy.MeasuredStudy;
import io.wallflux.benchmarks.accuracy.OutdoorStudy;
import io.wallflux.benchmarks.accuracy.SimulatedStudy;
import io.wallflux.benchmarks.estates.EstateStudy;
import io.wallflux.benchmarks.load.DashboardLoad;
import io.wallflux.benchmarks.load.FleetLoad;
import io.wallflux.benchmarks.load.HistoryLoad;
import io.wallflux.benchmarks.load.Scaling;
import io.wallflux.benchmarks.load.StateSize;
import io.wallflux.benchmarks.load.Throughput;
import io.wallflux.benchmarks.monitoring.MonitoringStudy;
import io.wallflux.benchmarks.plans.PlanStudy;
import io.wallflux.benchmarks.speed.LaunchTime;
import io.wallflux.benchmarks.speed.Speed;
import io.wallflux.benchmarks.speed.UpdateTime;
import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;

/** {@code ./wallflux bench NAME [ARGUMENT]...}: runs one study or benchmark. */
public final class Bench {
    private Bench() {}

    public static void main(String[] args) throws Exception {
        Map<String, Run> runs = runs();
        Run run = args.length == 0 ? null : runs.get(args[0]);
        if (run == null) {
            System.err.println("Usage: ./wallflux bench " + String.join("|", runs.keySet()) + " [ARGUMENT]...");
            System.exit(2);
        } else {
            run.start(Arrays.copyOfRange(args, 1, args.length));
        }
    }

    private static Map<String, Run> runs() {
        Map<String, Run> runs = new TreeMap<>();
        runs.put("accuracy", SimulatedStudy::main);
        runs.put("dashboard", DashboardLoad::main);
        runs.put("estates", EstateStudy::main);
        runs.put("history", HistoryLoad::main);
        runs.put("measured", MeasuredStudy::main);
        runs.put("outdoors", OutdoorStudy::main);
        runs.put("speed", Speed::main);
        runs.put("update", UpdateTime::main);
        runs.put("launch", LaunchTime::main);
        runs.put("monitoring", MonitoringStudy::main);
        runs.put("plans", PlanStudy::main);
        runs.put("throughput", Throughput::main);
        runs.put("fleet", FleetLoad::main);
        runs.put("scaling", Scaling::main);
        runs.put("state", StateSize::main);
        return runs;
    }

    private interface Run {
        void start(String[] args) throws Exception;
    }
}
