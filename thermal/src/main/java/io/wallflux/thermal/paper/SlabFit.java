package io.wallflux.thermal.paper;

/** The paper's posterior: its mode under the uniform prior, and its summary. */
record SlabFit(
        SlabLikelihood likelihood,
        UniformPrior prior,
        LikelihoodMaximum maximum,
        double tau0,
        PosteriorSummary summary) {
    static SlabFit of(SlabLikelihood likelihood, UniformPrior prior) {
        LikelihoodMaximum maximum = LikelihoodMaximum.of(likelihood, prior);
        double tau0 = UniformPrior.clamp(likelihood.at(maximum.r(), maximum.c()).centre(), prior.tau0());
        PosteriorSummary summary = PosteriorSummary.of(likelihood, maximum.r(), maximum.c(), prior);
        return new SlabFit(likelihood, prior, maximum, tau0, summary);
    }

    SlabData data() {
        return likelihood.data();
    }

    double r() {
        return maximum.r();
    }

    double c() {
        return maximum.c();
    }

    SlabEstimate estimate() {
        SlabParameters sd = summary.sd();
        double logLikelihood = maximum.orRefuse().logLikelihood();
        return new SlabEstimate(
                r(), sd.r(), c(), sd.c(), tau0, sd.tau0(), summary.correlation(), summary.gain(), logLikelihood);
    }
}
