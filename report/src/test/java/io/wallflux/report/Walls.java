package io.wallflux.report;

import io.wallflux.events.GainEvent;
import io.wallflux.events.PosteriorEvent;
import io.wallflux.thermal.design.Gain;
import io.wallflux.thermal.faults.Fault;
import io.wallflux.thermal.iso9869.AverageResult;
import io.wallflux.thermal.iso9869.Criterion;
import io.wallflux.thermal.posterior.Contribution;
import io.wallflux.thermal.posterior.Dynamics;
import io.wallflux.thermal.posterior.Estimate;
import io.wallflux.thermal.posterior.Model;
import io.wallflux.thermal.posterior.Posterior;
import io.wallflux.thermal.posterior.Status;
import io.wallflux.thermal.posterior.Warning;
import io.wallflux.thermal.series.Blocks;
import io.wallflux.thermal.series.Channel;
import io.wallflux.thermal.series.Span;
import io.wallflux.thermal.settings.Method;
import io.wallflux.thermal.window.Window;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Made-up results, so that the tests know every number that a report should show. */
final class Walls {
    static final Instant START = Instant.parse("2025-01-13T00:00:00Z");
    static final Estimate U = new Estimate(1.70312, 0.055, 1.59871, 1.81436, 1.57902, 1.83698);
    static final Estimate R = new Estimate(0.41716, 0.014, 0.39155, 0.44444, 0.38391, 0.45329);
    static final Estimate C = new Estimate(326_400.0, 15_000.0, 298_100.0, 357_300.0, 293_000.0, 363_600.0);

    private Walls() {}

    static double[] series(int blocks, IntToDoubleFunction value) {
        return IntStream.range(0, blocks).mapToDouble(value).toArray();
    }

    /** The inside is 12 K warmer on average. */
    static Window window(int blocks) {
        Blocks values = new Blocks(
                Span.of(START, 300, blocks),
                Map.of(
                        Channel.T_INT, series(blocks, i -> 18),
                        Channel.T_EXT, series(blocks, i -> 6 + 3 * Math.sin(2 * Math.PI * i / 288)),
                        Channel.Q_INT, series(blocks, i -> 30 + i % 2)));
        return new Window(values, values, Map.of(), List.of(), List.of());
    }

    static PosteriorEvent posterior(Window window) {
        return posterior(window, Status.PROVISIONAL, C, "A sentence.", List.of());
    }

    /** Every free text of the event is {@code words}. */
    static PosteriorEvent posterior(Window window, Status status, Estimate c, String words, List<Fault> faults) {
        return PosteriorEvent.of(
                "north",
                new Posterior(
                        Method.FIELD,
                        Model.LAYERED,
                        window.span(),
                        status,
                        words,
                        R,
                        U,
                        c,
                        0.6,
                        7.3,
                        List.of(new Contribution("noise", 0.03, false), new Contribution("flux-gain", 0.04, true)),
                        new AverageResult(
                                0.372,
                                1.845,
                                null,
                                null,
                                false,
                                List.of(
                                        new Criterion("duration", "Long enough", 72.0, 72, true),
                                        new Criterion("stored-heat", words, 0.104, 0.05, false),
                                        new Criterion("last-day", "Steady", null, 0.05, null))),
                        new Dynamics(0.514, 5.68),
                        List.of(new Warning("poor-fit", words)),
                        faults,
                        List.of(words)),
                null);
    }

    static GainEvent gain(Window window, String reason) {
        return GainEvent.of(
                "north",
                new Gain(
                        window.span(),
                        7.3,
                        0.5,
                        List.of(new Gain.Point(2, 0.3, null), new Gain.Point(72, 7.3, 0.063)),
                        List.of(new Gain.Cycle(START, START.plusSeconds(86_400), 24, 3, 5.7)),
                        new Gain.Advice(Gain.Action.CONTINUE, 44.0, reason)));
    }
}
