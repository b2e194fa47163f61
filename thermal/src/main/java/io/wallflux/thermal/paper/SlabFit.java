package io.wallflux.thermal.paper;

/** The paper's posterior: its mode under the uniform prior, and its spread. */
record SlabFit(Likelihood likelihood, Box box, Summit summit, double tau0, Spread spread) {
    static SlabFit of(Likelihood likelihood, Box box) {
        return at(likelihood, box, Summit.of(likelihood, box));
    }

    static SlabFit at(Likelihood likelihood, Box box, Summit summit) {
        double tau0 = Box.clamp(likelihood.at(summit.r(), summit.c()).centre(), box.tau0());
        return new SlabFit(likelihood, box, summit, tau0, Spread.of(likelihood, summit, box));
    }

    Campaign campaign() {
        return likelihood.campaign();
    }

    double r() {
        return summit.r();
    }

    double c() {
        return summit.c();
    }

    SlabEstimate estimate() {
        return new SlabEstimate(
                r(),
                spread.sd(0),
                c(),
                spread.sd(1),
                tau0,
                spread.sd(2),
                spread.correlation(),
                spread.gain(),
                summit.logLikelihood());
    }
}
