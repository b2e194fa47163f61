package io.wallflux.thermal.monitoring;

/**
 * How far a wall's days have strayed from what the filter foretold. Each day gives the step in K that its innovations
 * suggest, in standard deviations. If the model were right their squares would average 1; on a real wall they show what it lacks.
 */
record DailyScatter(int days, double squares) {
    static final DailyScatter NONE = new DailyScatter(0, 0);

    /** Until a wall's own days show otherwise, it is taken to stray as the worst measured ones do, with the weight of ten days. */
    private static final double PRIOR_SQUARE = 3;

    private static final double PRIOR_DAYS = 10;

    /** One day counts for four deviations at most. */
    private static final double LARGEST_SQUARE = 16;

    DailyScatter plus(double square) {
        return new DailyScatter(days + 1, squares + Math.min(LARGEST_SQUARE, square));
    }

    double meanSquare() {
        return (PRIOR_DAYS * PRIOR_SQUARE + squares) / (PRIOR_DAYS + days);
    }
}
