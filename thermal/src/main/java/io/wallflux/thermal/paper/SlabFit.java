package io.wallflux.thermal.paper;

/** The paper's posterior: its mode under the uniform prior, and its spread. */
record SlabFit(
        SlabLikelihood likelihood,
        UniformPrior prior,
        LikelihoodMaximum maximum,
        double tau0,
        PosteriorSummary summary) {
    static SlabFit of(SlabLikelihood likelihood, UniformPrior prior) {
        return at(likelihood, prior, LikelihoodMaximum.of(likelihood, prior));
    }

    static SlabFit at(SlabLikelihood likelihood, UniformPrior prior, LikelihoodMaximum maximum) {
        double tau0 = UniformPrior.clamp(likelihood.at(maximum.r(), maximum.c()).centre(), prior.tau0());
        return new SlabFit(likelihood, prior, maximum, tau0, PosteriorSummary.of(likelihood, maximum, prior));
    }

    SlabData data() {
        return likelihood.data();
    }

    /** Whether the search for the mode converged. If not, the fit must not be called converged either. */
    boolean converged() {
        return maximum.converged();
    }

    double r() {
        return maximum.r();
    }

    double c() {
        return maximum.c();
    }

    SlabEstimate estimate() {
        return new SlabEstimate(
                r(),
                summary.sd(0),
                c(),
                summary.sd(1),
                tau0,
                summary.sd(2),
                summary.correlation(),
                summary.gain(),
                maximum.logLikelihood());
    }
}
