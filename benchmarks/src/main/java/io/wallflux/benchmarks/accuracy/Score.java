package io.wallflux.benchmarks.accuracy;

import io.wallflux.thermal.posterior.Status;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;

/** The figures of a group of campaigns, as fractions. */
record Score(List<Outcome> outcomes) {
    private static final double FAR_OFF = 0.05;

    Score where(Predicate<Outcome> kept) {
        return new Score(outcomes.stream().filter(kept).toList());
    }

    double quantile(double level, ToDoubleFunction<Outcome> figure) {
        return outcomes.stream().mapToDouble(figure).sorted().toArray()[(int) (level * outcomes.size())];
    }

    double median(ToDoubleFunction<Outcome> figure) {
        return quantile(0.5, figure);
    }

    /** NaN for an empty group. */
    double share(Predicate<Outcome> counted) {
        return (double) where(counted).outcomes().size() / outcomes.size();
    }

    double share(Status status) {
        return share(outcome -> outcome.status() == status);
    }

    /** Of the converged campaigns, those that are off by more than 5 %. */
    double falselyConverged() {
        return where(outcome -> outcome.status() == Status.CONVERGED).share(outcome -> outcome.error() > FAR_OFF);
    }
}
